import type { ColumnTable } from 'arquero';
import { valuesOf } from '../table/values.js';
import { type Criteria, type Difference, isSameValue } from './difference.js';

export interface ChangedRow {
  yours: number;
  expected: number;
  columns: string[];
}

/** A difference as a person reads it: a missing row and an extra one that are about the same thing are one changed row. */
export interface Mismatch extends Difference {
  changed: ChangedRow[];
  /** The changed columns that are worth showing. Another row differs in many, and one or two say enough. */
  changedColumns: string[];
}

const MAX_CANDIDATES = 20;
const MAX_OTHER_COLUMNS = 2;

export function mismatchOf(
  yours: ColumnTable,
  expected: ColumnTable,
  difference: Difference,
  key: string[],
  { listsInOrder }: Criteria,
  isUsed: (column: string) => boolean,
): Mismatch {
  const differing = (yourRow: number, row: number) =>
    expected.columnNames(
      (name) => !isSameValue(valuesOf(yours, name)[yourRow], valuesOf(expected, name)[row], listsInOrder),
    );
  const extra = [...difference.extra];
  const changed: ChangedRow[] = [];
  const missing = difference.missing.filter((row) => {
    const [nearest] = extra
      .slice(0, MAX_CANDIDATES)
      .map((yourRow) => ({ yours: yourRow, expected: row, columns: differing(yourRow, row) }))
      .filter(({ columns }) => !columns.some((name) => key.includes(name)))
      .sort((a, b) => a.columns.length - b.columns.length);
    if (!nearest) return true;
    changed.push(nearest);
    extra.splice(extra.indexOf(nearest.yours), 1);
    return false;
  });
  const columns = [...new Set(changed.flatMap((row) => row.columns))];
  const changedColumns = columns.some(isUsed) ? columns.filter(isUsed) : columns.slice(0, MAX_OTHER_COLUMNS);
  return { ...difference, missing, extra, changed, changedColumns };
}
