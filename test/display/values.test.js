import { inspect } from 'node:util';
import { table } from 'arquero';
import fc from 'fast-check';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { shownColumns } from '../../dist/display/cells.js';
import { printTablesAsText, viewOf } from '../../dist/display/show.js';
import { chart, compare, showRows, showStep } from '../../dist/index.js';
import { textOf } from '../support/notebooks.js';

const test = suite('what is shown is what is there');
const cellsOf = (values, beside) =>
  shownColumns(table({ x: values }), [...values.keys()], ['x'], beside)[0].cells;

test('values are short where that hides nothing', () => {
  assert.equal(cellsOf([1 / 3, 2, 0.00001]), ['0.3333', '2.0000', '1.0e-5']);
  assert.equal(cellsOf([0.1 + 0.2, 0.3]), ['0.3', '0.3']);
  assert.equal(cellsOf(['4.5', 'a b']), ['4.5', 'a b']);
  assert.equal(cellsOf([['a', 'b'], [], [1]]), ['[a, b]', '[]', '[1]']);
});

test('values that could pass for others are spelt out', () => {
  assert.equal(cellsOf([0.47071, 0.47074]), ['0.47071', '0.47074']);
  assert.equal(cellsOf([4.5, '4.5']), ['4.5', '"4.5"']);
  assert.equal(cellsOf(['', ' a', 'null', null, undefined]), ['""', '" a"', '"null"', null, undefined]);
  assert.equal(cellsOf([['a, b'], ['1'], ['']]), ['["a, b"]', '["1"]', '[""]']);
  assert.equal(cellsOf(['a b', 'a\u00a0b']), ['"a b"', '"a\\u00a0b"']);
  assert.equal(cellsOf([new Map([['a', 1n]]), { b: new Set([2]) }]), ['{a: 1}', '{b: [2]}']);
});

test('two values that are marked as different never print alike', () => {
  const long = fc.string({ maxLength: 2 }).map((end) => 'x'.repeat(200) + end);
  const near = fc.integer({ min: 0, max: 17 }).map((digits) => 0.4707 + 10 ** -digits);
  const tricky = fc.constantFrom(
    'é',
    'e\u0301',
    'a\u200b',
    'a',
    '"a"',
    '1',
    1,
    true,
    'true',
    'NaN',
    Number.NaN,
    '\n',
    '\\u000a',
    'a", "b',
    'b',
  );
  const plain = fc.oneof(long, near, tricky, fc.double().filter(Boolean), fc.date());
  const value = fc.oneof(plain, fc.array(tricky, { maxLength: 2 }));
  const shown = (one, other) =>
    cellsOf([one], { table: table({ x: [other] }), rows: [0], differing: ['x'] })[0];
  fc.assert(
    fc.property(
      value,
      value,
      (a, b) => inspect(a) === inspect(b) || shown(a, b).normalize() !== shown(b, a).normalize(),
    ),
    { seed: 1, numRuns: 5000 },
  );
});

test('compare and showStep show the digits that differ', async () => {
  const ratings = table({ id: [1], x: [0.47071] });
  const nudge = (t) => t.derive({ x: () => 0.47074 });
  assert.match(await textOf(compare(ratings, nudge(ratings))), /0\.47071.*0\.47074/s);
  assert.match(await textOf(showStep(nudge, ratings)), /0\.47071.*0\.47074/s);
});

test('tables within other values show their rows', async () => {
  const stock = table({ fruit: ['fig'] });
  assert.is(await textOf(viewOf({ stock })), 'stock\nfruit\nfig\n1 row, 1 column');
  assert.match(await textOf(viewOf([stock, stock])), /^\[0\]\nfruit.*\[1\]\nfruit/s);
  for (const other of [{}, [], { stock, n: 1 }, new Date()]) assert.is(viewOf(other), undefined);
  printTablesAsText();
  assert.match(inspect({ n: 1, deep: { stock } }), /^(?!.*_mask).*fig/s);
});

test('a helper that is given no table says what it got', () => {
  const stock = table({ n: [1] });
  assert.throws(
    () => showRows(Promise.resolve(stock)),
    /showRows takes a table\. This is a promise: put await/,
  );
  assert.throws(() => chart(stock.objects(), { mark: 'bar' }), /leave out \.objects\(\)/);
  assert.throws(() => chart({ stock }, { mark: 'bar' }), /choose one of \.stock/);
});

test.run();
