import type { ColumnTable } from 'arquero';
import { identity, isoDate } from '../table/values.js';
import { printable, shortened } from '../text.js';

/** A column of some rows, ready to be printed. `null` stands for a missing value. */
export interface ShownColumn {
  name: string;
  type: string;
  cells: (string | null)[];
}

const MAX_DECIMALS = 4;
const MAX_CELL_LENGTH = 80;
const TYPE_SAMPLE = 1000;

function typeOf(value: unknown): string {
  if (value instanceof Date) return 'date';
  if (Array.isArray(value)) return 'list';
  if (typeof value === 'string') return 'text';
  return typeof value === 'bigint' ? 'number' : typeof value;
}

function decimalsOf(value: unknown): number {
  if (typeof value !== 'number' || !Number.isFinite(value)) return 0;
  return Math.min(MAX_DECIMALS, String(Number(value.toFixed(MAX_DECIMALS + 2))).split('.')[1]?.length ?? 0);
}

function cellText(value: unknown, decimals: number): string | null {
  if (value == null) return null;
  if (typeof value === 'number') {
    const roundsToZero = value !== 0 && Math.abs(value) < 10 ** -MAX_DECIMALS;
    return roundsToZero ? value.toExponential(1) : value.toFixed(decimals);
  }
  if (value instanceof Date) return isoDate(value);
  const text = Array.isArray(value)
    ? `[${value.slice(0, MAX_CELL_LENGTH).map(String).join(', ')}]`
    : typeof value === 'object'
      ? identity(value)
      : String(value);
  return printable(shortened(text, MAX_CELL_LENGTH));
}

/** The given rows of a table as text, with the same number of decimals down each column. */
export function shownColumns(table: ColumnTable, rows: number[], names = table.columnNames()): ShownColumn[] {
  return names.map((name) => {
    const get = table.getter(name);
    const values = rows.map((row) => get(row));
    const sample = [...values, ...firstRows(table, TYPE_SAMPLE).map((row) => get(row))];
    const types = new Set(sample.filter((value) => value != null).map(typeOf));
    const decimals = values.reduce((most: number, value) => Math.max(most, decimalsOf(value)), 0);
    return {
      name: printable(name),
      type: types.size > 1 ? 'mixed' : ([...types][0] ?? 'empty'),
      cells: values.map((value) => cellText(value, decimals)),
    };
  });
}

export function firstRows(table: ColumnTable, limit: number): number[] {
  return Array.from({ length: Math.min(limit, table.numRows()) }, (_, row) => row);
}
