import type { Column } from '../../table/columns.js';
import type { PlainKind, PlainRun } from './plain-cells.js';

const DAY_MS = 86_400_000;
/** A longer column of small whole numbers, such as ids, stays off the heap. */
const MOST_ROWS_ON_HEAP = 50_000;

/** The values of a column that was read straight from bytes. */
export function plainColumn(kind: PlainKind, runs: PlainRun[]): Column {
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
  // Each has its own `new Array`, since V8 would box the numbers of every array that is made where one with a null was.
  if (kind === 'time') return filled(new Array(length), putDates);
  if (runs.some(({ missing }) => missing.size > 0)) return filled(new Array(length), putWithNulls);
  if (length > MOST_ROWS_ON_HEAP && runs.every(({ values }) => areSmallIntegers(values)))
    return filled(new Int32Array(length), (column, values, first) => column.set(values, first));
  return filled(new Array(length), putNumbers);
}

function areSmallIntegers(values: Float64Array): boolean {
  for (let at = 0; at < values.length; at++) if (!Object.is(values[at], values[at] | 0)) return false;
  return true;
}

function putNumbers(column: unknown[], values: Float64Array, first: number): void {
  for (let at = 0; at < values.length; at++) column[first + at] = values[at];
}

function putWithNulls(column: unknown[], values: Float64Array, first: number): void {
  // Equal fractions, such as ratings and prices, share one box.
  const boxes: unknown[] = new Array(1 << 12).fill(null);
  const boxed = new Float64Array(boxes.length).fill(Number.NaN);
  for (let at = 0; at < values.length; at++) {
    const value = values[at];
    const slot = (value * 100) & 0xfff;
    if (Number.isNaN(value)) column[first + at] = null;
    else {
      if (boxed[slot] !== value || value === 0) boxes[slot] = value;
      boxed[slot] = value;
      column[first + at] = boxes[slot];
    }
  }
}

function putDates(column: unknown[], values: Float64Array, first: number): void {
  // A Date is slow to make, so rows with the same one share it.
  const made: unknown[] = new Array(1 << 14).fill(null);
  const times = new Float64Array(made.length).fill(Number.NaN);
  for (let at = 0; at < values.length; at++) {
    const time = values[at];
    const slot = (time / DAY_MS) & 0x3fff;
    if (Number.isNaN(time)) column[first + at] = null;
    else {
      if (times[slot] !== time) made[slot] = new Date(time);
      times[slot] = time;
      column[first + at] = made[slot];
    }
  }
}
