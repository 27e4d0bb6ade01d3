import type { Stored } from '../../table/columns.js';
import { LazyDictionary } from '../../table/lazy-dictionary.js';
import type { PlainKind, PlainRun } from './plain-cells.js';
import { MOST_ROWS_ON_HEAP, storedColumn } from './stored-column.js';

const DAY_MS = 86_400_000;

/** The values of a column that was read straight from bytes. */
export function plainColumn(kind: PlainKind, runs: PlainRun[]): Stored {
  const length = runs.reduce((sum, { values }) => sum + values.length, 0);
  const filled = <Made>(
    column: Made,
    put: (column: Made, values: Float64Array, first: number) => void,
  ): Made => {
    let first = 0;
    for (const { values } of runs) {
      put(column, values, first);
      first += values.length;
    }
    return column;
  };
  if (kind === 'time')
    return withObjects(filled(new Float64Array(length), putAll), 1 / DAY_MS, (time) => new Date(time));
  if (runs.some(({ missing }) => missing.size > 0))
    return withObjects(filled(new Float64Array(length), putAll), 100, (number) => number);
  if (length > MOST_ROWS_ON_HEAP && runs.every(({ values }) => areSmallIntegers(values)))
    return filled(new Int32Array(length), putAll);
  return filled(new Array(length), putNumbers);
}

function areSmallIntegers(values: Float64Array): boolean {
  for (let at = 0; at < values.length; at++) if (!Object.is(values[at], values[at] | 0)) return false;
  return true;
}

function putAll(column: Int32Array | Float64Array, values: Float64Array, first: number): void {
  column.set(values, first);
}

function putNumbers(column: unknown[], values: Float64Array, first: number): void {
  for (let at = 0; at < values.length; at++) column[first + at] = values[at];
}

/**
 * Each Date is an object, and so is each fraction in an array that holds a null. Rows with the same day, rating or
 * price share one. `scale` makes such values whole numbers.
 */
function withObjects(numbers: Float64Array, scale: number, make: (number: number) => unknown): Stored {
  const made: unknown[] = new Array(1 << 14).fill(null);
  const madeFrom = new Float64Array(made.length).fill(Number.NaN);
  const dictionary = new LazyDictionary(numbers.length, (values, start, end) => {
    for (let row = start; row < end; row++) {
      const number = numbers[row];
      const slot = Math.round(number * scale) & (made.length - 1);
      if (!Object.is(madeFrom[slot], number)) made[slot] = Number.isNaN(number) ? null : make(number);
      madeFrom[slot] = number;
      values[row] = made[slot];
    }
  });
  const codes = new Int32Array(numbers.length);
  for (let row = 0; row < codes.length; row++) codes[row] = row;
  return storedColumn(dictionary, codes);
}
