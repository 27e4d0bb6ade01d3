import type { ColumnTable } from 'arquero';

export type Column = unknown[] | Int32Array;

/** The values at the given positions. */
export function gather(column: Column, rows: ArrayLike<number>): Column {
  if (column instanceof Int32Array) {
    const ids = new Int32Array(rows.length);
    for (let at = 0; at < rows.length; at++) ids[at] = column[rows[at]];
    return ids;
  }
  const values = new Array(rows.length);
  // A column that came from Arrow is no array, and has only `at`.
  if (Array.isArray(column)) for (let at = 0; at < rows.length; at++) values[at] = column[rows[at]];
  else for (let at = 0; at < rows.length; at++) values[at] = (column as unknown[]).at(rows[at]);
  return values;
}

export function isColumn(column: unknown): column is Column {
  return Array.isArray(column) || column instanceof Int32Array;
}

/** A table's values by key, without missing keys. Gives up on dates and lists, which a Map compares by reference. */
export function mapOf(table: ColumnTable, keys: Column, values: Column): Map<unknown, unknown> | undefined {
  const byKey = new Map<unknown, unknown>();
  let isPlain = true;
  table.scan((row = 0) => {
    const key = keys[row];
    if (key == null || Number.isNaN(key)) return;
    isPlain &&= typeof key !== 'object';
    byKey.set(key, values[row]);
  }, false);
  return isPlain ? byKey : undefined;
}

/** Arquero sorts lazily, and some verbs follow a table's order only once it has been sorted. */
export function hasBeenSorted(table: ColumnTable): boolean {
  return Reflect.get(table, '_index') != null;
}

/** The same table on other stored columns. */
export function withData<Table extends ColumnTable>(table: Table, data: object): Table {
  const copy = table.create({ data: data as never, names: table.columnNames() });
  if (hasBeenSorted(table)) copy.indices();
  return copy;
}
