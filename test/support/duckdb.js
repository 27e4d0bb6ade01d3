import { statSync } from 'node:fs';
import { DuckDBInstance } from '@duckdb/node-api';
import * as assert from 'uvu/assert';

const connection = await (await DuckDBInstance.create()).connect();

export const literal = (text) => `'${text.replaceAll("'", "''")}'`;

/** A query's rows. 64-bit integers are numbers, and dates ISO text. */
export async function query(sql) {
  const reader = await connection.runAndReadAll(sql);
  const whole = reader.columnNames().filter((_, at) => /^(BIG|HUGE)INT$/.test(reader.columnTypes()[at]));
  return reader.getRowObjectsJson().map((row) => ({
    ...row,
    ...Object.fromEntries(whole.map((name) => [name, row[name] && Number(row[name])])),
  }));
}

/** SQL that reads a Parquet file, or a folder of parts. */
export const parquet = (path) =>
  `read_parquet(${literal(statSync(path).isDirectory() ? `${path}/*.parquet` : path)})`;

export async function typesOf(path) {
  const columns = await query(`DESCRIBE FROM ${parquet(path)}`);
  return columns.map((column) => `${column.column_name} ${column.column_type}`);
}

/** Equal, but for the last digits of numbers. */
export function assertClose(actual, wanted, tolerance = 1e-9) {
  const snapped = (a, b) => {
    if (typeof a === 'number' && typeof b === 'number') return Math.abs(a - b) <= tolerance ? b : a;
    if (Array.isArray(a)) return a.map((item, at) => snapped(item, b?.[at]));
    if (a?.constructor === Object)
      return Object.fromEntries(Object.entries(a).map(([key, item]) => [key, snapped(item, b?.[key])]));
    return a ?? null;
  };
  assert.equal(snapped(actual, wanted), wanted);
}
