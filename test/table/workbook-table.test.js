import { desc, op, table } from 'arquero';
import fc from 'fast-check';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { tableOf } from '../../dist/table/workbook-table.js';

const test = suite("the workbook's table");

const row = fc.record({
  text: fc.constantFrom('a', 'b', '', null),
  id: fc.oneof(fc.nat(3), fc.integer()),
  number: fc.constantFrom(-1.5, 0, 2, null),
  day: fc.constantFrom(new Date(0), new Date(1e12), null),
  list: fc.option(fc.array(fc.constantFrom('x', 'y'), { maxLength: 3 })),
});
const other = table({ text: ['a', 'a', null], label: ['first', 'second', 'none'] });

const BEFORE = [
  (t) => t,
  (t) => t.filter((d) => d.id !== 1),
  (t) => t.orderby(desc('text')),
  (t) => t.orderby('number').filter((d) => d.id > 0),
  (t) => t.groupby('text'),
];
const VERBS = [
  (t) => t.groupby('text', 'id').rollup({ count: op.count(), first: op.array_agg('number') }),
  (t) => t.groupby('id', 'number').derive({ place: op.row_number() }),
  (t) => t.groupby('day').count(),
  (t) => t.dedupe('text', 'id'),
  (t) => t.dedupe(),
  (t) => t.orderby(desc('number'), 'day'),
  (t) => t.orderby(desc('day')).dedupe('text'),
  (t) => t.unroll('list'),
  (t) => t.lookup(other, 'text', 'label'),
];

test('its own verbs give what Arquero gives', () => {
  const property = fc.property(
    fc.array(row, { minLength: 1, maxLength: 60, size: 'max' }),
    fc.constantFrom(...BEFORE),
    fc.constantFrom(...VERBS),
    (rows, before, verb) => {
      const columns = Object.fromEntries(
        Object.keys(rows[0]).map((name) => [name, rows.map((each) => each[name])]),
      );
      columns.id = Int32Array.from(columns.id);
      const [ours, theirs] = [tableOf(columns), table(columns)].map((start) => verb(before(start)));
      assert.equal([ours.objects(), ours.isGrouped()], [theirs.objects(), theirs.isGrouped()]);
    },
  );
  fc.assert(property, { seed: 7, numRuns: 1500 });
});

test('keys that hold "|" stay apart', () => {
  const rows = tableOf({ a: ['x"|"y', 'x'], b: ['z', 'y"|"z'] });
  assert.equal([rows.groupby('a', 'b').count().numRows(), rows.dedupe().numRows()], [2, 2]);
});

test.run();
