/** Compares two rows by their positions in the table's columns. */
export type RowComparator = (a: number, b: number) => number;

/** A column of numbers or dates as plain numbers, a missing one lowest. Nothing for any other column. */
export function sortKeysOf(column: unknown, descending: boolean): Float64Array | undefined {
  if (!Array.isArray(column)) return undefined;
  const keys = new Float64Array(column.length);
  for (let row = 0; row < column.length; row++) {
    const value = column[row];
    const key = value instanceof Date ? value.getTime() : value;
    if (value != null && !Number.isFinite(key)) return undefined;
    keys[row] = (value == null ? Number.NEGATIVE_INFINITY : key) * (descending ? -1 : 1);
  }
  return keys;
}

export function comparatorOf(columns: Float64Array[]): RowComparator {
  return (a, b) => {
    for (let at = 0; at < columns.length; at++) {
      const keys = columns[at];
      if (keys[a] !== keys[b]) return keys[a] < keys[b] ? -1 : 1;
    }
    return 0;
  };
}
