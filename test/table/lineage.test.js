import { ColumnTable, desc, from, not, op, table } from 'arquero';
import fc from 'fast-check';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { lineageOf } from '../../dist/table/lineage.js';
import { recordVerbs } from '../../dist/table/record-verbs.js';
import { sourcesOf } from '../../dist/table/verb-sources.js';
import { tableOf } from '../../dist/table/workbook-table.js';

const test = suite('recording verbs, and where rows go');

const orders = () =>
  tableOf({
    fruit: ['apple', 'pear', 'apple', 'fig'],
    kilos: [3, 2, 3, 1],
    tags: [['a', 'b'], ['c'], ['a', 'b'], []],
  });
const prices = table({ fruit: ['plum', 'pear', 'apple'], price: [5, 6, 7] });

function lineage(step, start = orders()) {
  const { calls, result } = recordVerbs(step, start);
  return lineageOf(calls, start, result);
}

test('each verb is noted once, also on tables from elsewhere, and the classes are left as they were', () => {
  const { filter } = ColumnTable.prototype;
  const { calls } = recordVerbs((t) => prices.join(t.groupby('fruit').count()).union(prices), orders());
  assert.equal(
    calls.map(({ verb, tables }) => `${verb} ${tables.length}`),
    ['groupby 1', 'count 1', 'join 2', 'union 2'],
  );
  assert.throws(() => recordVerbs((t) => t.select('nothing'), orders()), /nothing/);
  assert.is(ColumnTable.prototype.filter, filter);
});

test('rows are followed through every kind of verb', () => {
  const cases = [
    [(t) => t.filter((d) => d.kilos < 3).select({ kilos: 'x' }), [[1], [3]]],
    [(t) => t.orderby('kilos').derive({ kilos: () => 0 }, { drop: true }), [[3], [1], [0], [2]]],
    [(t) => t.groupby('fruit').count().select('count'), [[0, 2], [1], [3]]],
    [(t) => t.rollup({ all: op.sum('kilos') }), [[0, 1, 2, 3]]],
    [(t) => t.groupby('kilos').pivot('fruit', 'tags'), [[0, 2], [1], [3]]],
    [(t) => t.dedupe(), [[0, 2], [1], [3]]],
    [(t) => t.orderby('kilos').dedupe(not('tags')), [[3], [1], [0]]],
    [(t) => t.orderby(desc('fruit')).slice(0, 2), [[1], [3]]],
    [(t) => t.unroll('tags'), [[0], [0], [1], [2], [2]]],
    [(t) => t.slice(2).fold(not('fruit')), [[2], [2], [3], [3]]],
    [(t) => t.slice(0, 2).impute({}, { expand: ['fruit', 'kilos'] }), [[0], [1], [], []]],
    [(t) => t.join_right(prices, 'fruit', [[], ['price']]), [[0], [1], [2], []]],
    [(t) => prices.join(t), [[0], [1], [2]]],
    [(t) => t.join(t.groupby('fruit').count()), [[0], [1], [2], [3]]],
    [(t) => t.antijoin(prices), [[3]]],
    [(t) => t.slice(3).concat(prices.slice(2), t.slice(0, 1)), [[3], [], [0]]],
    [(t) => t.slice(2).union(t.slice(0, 1)), [[0, 2], [3]]],
    [(t) => t.select('fruit').except(prices), [[3]]],
    [(t) => t.slice(0, 0).count(), [[]]],
    [(t) => from(t.objects()).slice(1), undefined],
  ];
  for (const [step, expected] of cases) assert.equal(lineage(step), expected, String(step));
});

test("a join's partners are known on both sides", () => {
  const partners = (step) => sourcesOf(recordVerbs(step, orders()).calls[0])[1];
  assert.equal(
    [(t) => t.lookup(prices, 'fruit'), (t) => t.semijoin(prices), (t) => t.join_full(prices)].map(partners),
    [
      [[2], [1], [2], []],
      [[2], [1], [2]],
      [[2], [1], [2], [], [0]],
    ],
  );
});

test('after any chain of verbs, a row carries the id of the row that it is said to come from', () => {
  const other = table({ key: [0, 1, 1, 5] });
  const verbs = [
    (t) => t.filter((d) => d.key !== 2),
    (t) => t.filter(() => op.random() < 0.8),
    (t) => t.orderby(desc('key')),
    (t) => t.groupby('key'),
    (t) => t.dedupe('key'),
    (t) => t.slice(1),
    (t) => t.sample(4),
    (t) => t.reify(),
    (t) => t.join_left(other, 'key'),
    (t) => t.semijoin(other, 'key'),
    (t) => t.concat(t),
    (t) => t.unroll({ copy: () => [1, 2] }),
    // Looking at a table sorts it, and that changes the order in which Arquero joins it.
    (t) => t.objects() && t,
  ];
  const property = fc.property(
    fc.array(fc.nat(3), { minLength: 1, maxLength: 8 }),
    fc.array(fc.constantFrom(...verbs), { maxLength: 5 }),
    fc.constantFrom(table, tableOf),
    (key, chain, make) => {
      const start = make({ id: key.map((_, row) => row), key });
      const { calls, result } = recordVerbs(() => chain.reduce((t, verb) => verb(t), start));
      assert.equal(lineageOf(calls, start, result).flat(), result.array('id'));
    },
  );
  fc.assert(property, { seed: 3, numRuns: 1500 });
});

test.run();
