import { positionsByKey } from '../table/values.js';
import type { Cell, Shape, Sheet } from './comparable.js';

/** How a given sheet differs from an expected one. */
export interface Difference {
  expected: Sheet;
  /** For each given row, the expected row with its key, or -1. */
  partners: Int32Array;
  /** Expected rows that are not there. */
  missing: number[];
  /** Given rows that should not be there. */
  extra: number[];
  /** By column, the given rows whose cell differs. */
  cells: Map<string, number[]>;
  /** 0 for equal sheets. A near miss costs less than a wide one, which guides the search among averages. */
  cost: number;
}

/** Wide enough for another order of adding up, and for 32-bit floats. */
const TOLERANCE = 1e-6;

/** Whether two numbers are equal, give or take `slack` and the usual tolerance. */
export function isClose(a: number, b: number, slack = 0): boolean {
  return Math.abs(a - b) <= slack + TOLERANCE * Math.max(Math.abs(a), Math.abs(b), 0.001);
}

/** `slack` is the further tolerance of columns that were rounded. */
export function differenceOf(
  expected: Sheet,
  given: Sheet,
  { schema }: Shape,
  slack: Map<string, number> = new Map(),
): Difference {
  const columns = Object.entries(schema).map(([name, type]) => {
    const [ours, theirs, extra] = [expected.columns[name], given.columns[name], slack.get(name)];
    const differs = (row: number, givenRow: number): boolean => {
      const a = ours[row];
      const b = theirs[givenRow];
      if (a === b || Object.is(a, b)) return false;
      return !(type === 'double' && typeof a === 'number' && typeof b === 'number' && isClose(a, b, extra));
    };
    return { name, type, ours, theirs, differs };
  });
  const partners = pairRows(
    expected,
    given,
    (row, givenRow) => columns.filter((column) => column.differs(row, givenRow)).length,
  );

  const paired = new Uint8Array(expected.size);
  const extra: number[] = [];
  partners.forEach((row, givenRow) => {
    if (row < 0) extra.push(givenRow);
    else paired[row] = 1;
  });
  const missing: number[] = [];
  for (let row = paired.indexOf(0); row >= 0; row = paired.indexOf(0, row + 1)) missing.push(row);
  let cost = (missing.length + extra.length) * columns.length;
  const cells = new Map<string, number[]>();
  for (const { name, type, ours, theirs, differs } of columns) {
    const rows: number[] = [];
    for (let givenRow = 0; givenRow < given.size; givenRow++) {
      const row = partners[givenRow];
      if (row < 0 || !differs(row, givenRow)) continue;
      rows.push(givenRow);
      cost += type === 'date' ? 1 : missCost(ours[row], theirs[givenRow]);
    }
    if (rows.length > 0) cells.set(name, rows);
  }
  return { expected, partners, missing, extra, cells, cost };
}

/** From 0.5 for a millionth off to 1 for a wholly different value. */
function missCost(a: Cell, b: Cell): number {
  if (typeof a !== 'number' || typeof b !== 'number') return 1;
  const error = Math.abs(a - b) / Math.max(Math.abs(a), Math.abs(b));
  return error < 1 ? Math.max(0.5, 1 + Math.log10(error) / 12) : 1;
}

const MAX_TRIED_PAIRS = 10_000;
// One given sheet is compared with many expected ones.
const rowsByKey = new WeakMap<Sheet, Map<Cell, number[]>>();

/** Rows pair by key. Among rows that share one, the most alike pair first. */
function pairRows(
  expected: Sheet,
  given: Sheet,
  distance: (row: number, givenRow: number) => number,
): Int32Array {
  const partners = new Int32Array(given.size).fill(-1);
  if (!rowsByKey.has(given)) rowsByKey.set(given, positionsByKey(given.keys));
  const shared = new Map<number[], number[]>();
  const theirs = rowsByKey.get(given);
  expected.keys.forEach((key, row) => {
    const givenRows = theirs?.get(key);
    if (!givenRows) return;
    const earlier = partners[givenRows[0]];
    if (earlier < 0) partners[givenRows[0]] = row;
    if (earlier < 0 && givenRows.length === 1) return;
    if (!shared.has(givenRows)) shared.set(givenRows, earlier < 0 ? [] : [earlier]);
    shared.get(givenRows)?.push(row);
  });

  for (const [givenRows, rows] of shared) {
    partners[givenRows[0]] = -1;
    if (rows.length * givenRows.length > MAX_TRIED_PAIRS) {
      for (let at = 0; at < Math.min(rows.length, givenRows.length); at++) partners[givenRows[at]] = rows[at];
      continue;
    }
    const pairs = rows.flatMap((row) =>
      givenRows.map((givenRow) => ({ row, givenRow, apart: distance(row, givenRow) })),
    );
    const taken = new Set<number>();
    for (const { row, givenRow } of pairs.sort((a, b) => a.apart - b.apart)) {
      if (partners[givenRow] >= 0 || taken.has(row)) continue;
      partners[givenRow] = row;
      taken.add(row);
    }
  }
  return partners;
}
