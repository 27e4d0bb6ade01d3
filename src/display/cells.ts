import type { ColumnTable } from 'arquero';
import { Duration } from '../table/duration.js';
import { printable } from '../text.js';
import { printerFor } from './cell-text.js';

/** A column of some rows, ready to be printed. A missing value stays `null` or `undefined`, as it is. */
export interface ShownColumn {
  name: string;
  type: string;
  cells: (string | null | undefined)[];
}

/** The rows of another table that are shown beside these. */
export interface Counterpart {
  table: ColumnTable;
  rows: number[];
  /** The columns that are marked as different. */
  differing?: string[];
}

const TYPE_SAMPLE = 1000;

export function typeOf(value: unknown): string {
  if (value instanceof Date) return 'date';
  if (value instanceof Duration) return 'duration';
  if (value instanceof Uint8Array) return 'bytes';
  if (Array.isArray(value)) return 'list';
  if (typeof value === 'string') return 'text';
  return typeof value === 'bigint' ? 'number' : typeof value;
}

export function typeOfAll(values: unknown[]): string {
  const types = new Set(values.filter((value) => value != null).map(typeOf));
  return types.size > 1 ? 'mixed' : ([...types][0] ?? 'empty');
}

function valuesAt(table: ColumnTable, name: string, rows: number[]): unknown[] {
  if (!table.column(name)) return [];
  const get = table.getter(name);
  return rows.map((row) => get(row));
}

/** The given rows of a table as text. Values that differ look different, down a column and from `beside`. */
export function shownColumns(
  table: ColumnTable,
  rows: number[],
  names = table.columnNames(),
  beside?: Counterpart,
): ShownColumn[] {
  return names.map((name) => {
    const values = valuesAt(table, name, rows);
    const type = typeOfAll([...values, ...valuesAt(table, name, firstRows(table, TYPE_SAMPLE))]);
    const all = beside ? [...values, ...valuesAt(beside.table, name, beside.rows)] : values;
    const isMixed = type === 'mixed' || typeOfAll(all) === 'mixed';
    const print = printerFor(all, isMixed, beside?.differing?.includes(name) ?? false);
    return {
      name: printable(name),
      type,
      cells: values.map((value) => (value == null ? value : print(value))),
    };
  });
}

export function firstRows(table: ColumnTable, limit: number): number[] {
  return Array.from({ length: Math.min(limit, table.numRows()) }, (_, row) => row);
}
