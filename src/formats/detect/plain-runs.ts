import { CodedColumn } from '../../table/coded-column.js';
import type { Stored } from '../../table/columns.js';
import type { PlainKind, PlainRun } from './plain-cells.js';
import { Runs } from './runs.js';
import { MOST_ROWS_ON_HEAP, storedColumn } from './stored-column.js';

const DAY_MS = 86_400_000;

/** The values of a column that was read straight from bytes. */
export function plainColumn(kind: PlainKind, plain: PlainRun[]): Stored {
  const runs = new Runs(plain, ({ values }) => values.length);
  const length = runs.firsts[plain.length];
  if (kind === 'time') return asObjects(runs, 1 / DAY_MS, (time) => new Date(time));
  if (plain.some(({ missing }) => missing.size > 0)) return asObjects(runs, 100, (number) => number);
  if (length > MOST_ROWS_ON_HEAP && plain.every(({ values }) => values instanceof Int32Array)) {
    if (plain.length === 1) return plain[0].values as Int32Array;
    const integers = new Int32Array(length);
    for (const [at, { values }] of plain.entries()) integers.set(values, runs.firsts[at]);
    return integers;
  }
  // Begun with a fraction, V8 makes room for such numbers at once.
  const numbers = [0.5];
  numbers.length = length;
  for (const [at, { values }] of plain.entries()) putNumbers(numbers, values, runs.firsts[at]);
  return numbers;
}

function putNumbers(column: unknown[], values: PlainRun['values'], first: number): void {
  for (let at = 0; at < values.length; at++) column[first + at] = values[at];
}

/**
 * Each Date is an object, and so is each fraction in an array that holds a null. Rows with the same day, rating or
 * price share one. `scale` makes such values whole numbers.
 */
function asObjects(runs: Runs<PlainRun>, scale: number, make: (number: number) => unknown): Stored {
  let made: unknown[] = [];
  let madeFrom = new Float64Array();
  const dictionary = runs.lazily((objects, { values }, start, end) => {
    if (made.length === 0) {
      made = new Array(1 << 14).fill(null);
      madeFrom = new Float64Array(made.length).fill(Number.NaN);
    }
    for (let at = start; at < end; at++) {
      const number = values[at];
      const slot = Math.round(number * scale) & (made.length - 1);
      if (!Object.is(madeFrom[slot], number)) made[slot] = Number.isNaN(number) ? null : make(number);
      madeFrom[slot] = number;
      objects.push(made[slot]);
    }
  });
  return storedColumn(new CodedColumn(dictionary));
}
