import type { ColumnTable } from 'arquero';
import type { Row } from '../table/types.js';
import { identity, valuesOf } from '../table/values.js';
import { tableOf } from '../table/workbook-table.js';

export const upTo = (count: number): number[] => Array.from({ length: count }, (_, at) => at);

export function tableOfObjects(names: string[], rows: Row[]): ColumnTable {
  return tableOf(
    Object.fromEntries(names.map((name) => [name, rows.map((row) => row[name] ?? null)])),
    names,
  );
}

export function objectsOf(table: ColumnTable, limit?: number): Row[] {
  return table.objects({ limit }) as Row[];
}

export function keyOf(row: Row, columns: string[]): string {
  return columns.length === 1 ? identity(row[columns[0]]) : identity(columns.map((name) => row[name]));
}

/**
 * Some rows of a table, by default all, with no filter, order or groups. An answer may change the copy as it
 * likes. A missing value is always null in it, where Arquero has `undefined` after a left join.
 */
export function copyOf(table: ColumnTable, rows = upTo(table.numRows())): ColumnTable {
  const names = table.columnNames();
  const columns = names.map((name) => {
    const values = valuesOf(table, name);
    return [name, rows.map((row) => copyOfValue(values[row]))];
  });
  return tableOf(Object.fromEntries(columns), names);
}

export function reversed(table: ColumnTable): ColumnTable {
  return copyOf(table, upTo(table.numRows()).reverse());
}

function copyOfValue(value: unknown): unknown {
  if (typeof value !== 'object') return value ?? null;
  return Array.isArray(value) ? [...value] : value instanceof Date ? new Date(value) : value;
}
