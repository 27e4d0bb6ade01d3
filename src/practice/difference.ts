import type { ColumnTable } from 'arquero';
import { identity, positionsByKey, valuesOf } from '../table/values.js';
import { upTo } from './rows.js';

/** What counts in a result, beyond its rows. */
export interface Criteria {
  orderedBy: string[];
  listsInOrder: boolean;
}

/** How an answer's table differs from the expected one. Rows count as they are shown. */
export interface Difference {
  absentColumns: string[];
  extraColumns: string[];
  /** The expected rows that yours has no equal of. */
  missing: number[];
  extra: number[];
  isMisordered: boolean;
}

/** Wide enough for another order of adding up, and too narrow for a rounded value. */
const TOLERANCE = 1e-9;
const MAX_TRIED_PAIRS = 250_000;

/** Stricter than the checker of files, which must allow for how text and numbers get written. */
export function isSameValue(yours: unknown, expected: unknown, listsInOrder = false): boolean {
  if (yours === expected) return true;
  // Arquero's mean of nothing is undefined, and JavaScript's is NaN.
  if (expected == null) return yours == null || (expected === undefined && Number.isNaN(yours));
  if (typeof yours === 'number' && typeof expected === 'number')
    return (
      Math.abs(yours - expected) <= TOLERANCE * Math.max(Math.abs(expected), 0.001) ||
      Object.is(yours, expected)
    );
  return typeof yours === typeof expected && textOf(yours, listsInOrder) === textOf(expected, listsInOrder);
}

function textOf(value: unknown, listsInOrder: boolean): string {
  if (typeof value === 'number' && !Number.isInteger(value)) return String(Number(value.toPrecision(10)));
  if (!Array.isArray(value)) return identity(value);
  const items = value.map((item) => textOf(item, listsInOrder));
  return `[${listsInOrder ? items : items.sort()}]`;
}

/** Nothing if they are the same. The order of columns is free, and a table without rows needs none. */
export function differenceOf(
  yours: ColumnTable,
  expected: ColumnTable,
  criteria: Criteria,
): Difference | undefined {
  const none = { absentColumns: [], extraColumns: [], missing: [], extra: [], isMisordered: false };
  if (yours.numRows() === 0)
    return expected.numRows() === 0 ? undefined : { ...none, missing: upTo(expected.numRows()) };
  const names = expected.columnNames();
  const absentColumns = names.filter((name) => !yours.column(name));
  const extraColumns = yours.columnNames((name) => !expected.column(name));
  if (absentColumns.length + extraColumns.length > 0) return { ...none, absentColumns, extraColumns };

  const { missing, extra } = unmatchedRows(yours, expected, criteria);
  if (missing.length + extra.length > 0) return { ...none, missing, extra };
  const sortColumns = criteria.orderedBy.map((name) => [valuesOf(yours, name), valuesOf(expected, name)]);
  return isInOrder(sortColumns, 0, expected.numRows()) ? undefined : { ...none, isMisordered: true };
}

function unmatchedRows(yours: ColumnTable, expected: ColumnTable, { listsInOrder }: Criteria) {
  const [theirs, ours] = [yours, expected].map((table) =>
    expected.columnNames().map((name) => valuesOf(table, name)),
  );
  const isSameRow = (yourRow: number, row: number) =>
    ours.every((values, column) => isSameValue(theirs[column][yourRow], values[row], listsInOrder));
  const keyIn = (columns: unknown[][]) => (row: number) =>
    columns.map((values) => (Number.isNaN(values[row]) ? 'null' : textOf(values[row], listsInOrder))).join();

  const shared = Math.min(yours.numRows(), expected.numRows());
  const isMoved = (row: number) => row >= shared || !isSameRow(row, row);
  const moved = upTo(expected.numRows()).filter(isMoved);
  const waiting = positionsByKey(moved.map(keyIn(ours)));
  const yourKey = keyIn(theirs);
  let extra = upTo(yours.numRows())
    .filter(isMoved)
    .filter((yourRow) => {
      const equals = waiting.get(yourKey(yourRow)) ?? [];
      return (
        equals.length === 0 ||
        !isSameRow(yourRow, moved[equals.at(-1) as number]) ||
        equals.pop() === undefined
      );
    });
  const missing = [...waiting.values()].flatMap((places) => places.map((place) => moved[place]));
  // Two numbers that are close can still round apart.
  if (extra.length * missing.length <= MAX_TRIED_PAIRS)
    extra = extra.filter((yourRow) => {
      const at = missing.findIndex((row) => isSameRow(yourRow, row));
      if (at >= 0) missing.splice(at, 1);
      return at < 0;
    });
  return { missing: missing.sort((a, b) => a - b), extra };
}

/** Among rows that tie only but for rounding noise, the noise may decide the order in place of a tie rule. */
function isInOrder([first, ...later]: unknown[][][], start: number, end: number): boolean {
  if (!first) return true;
  const [theirs, ours] = first;
  for (let from = start, to = start; from < end; from = to) {
    let isNoisy = false;
    for (; to < end && isSameValue(ours[to], ours[from]); to++) {
      if (!isSameValue(theirs[to], ours[to])) return false;
      isNoisy ||= typeof ours[to] === 'number' && (theirs[to] !== theirs[from] || ours[to] !== ours[from]);
    }
    if (!isNoisy && to - from > 1 && !isInOrder(later, from, to)) return false;
  }
  return true;
}
