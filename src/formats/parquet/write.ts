import { Table, tableToIPC, Vector } from 'apache-arrow';
import type { ColumnTable } from 'arquero';
import type { Schema } from '../../table/types.js';
import { valuesOf } from '../../table/values.js';
import { arrowColumn } from './arrow-columns.js';
import { compressArrow } from './compress.js';

/** The schema's columns of a table as an Arrow stream, which any thread can compress. */
export function arrowStream(table: ColumnTable, schema: Schema): Uint8Array {
  const vectors = Object.entries(schema).map(([name, type]) => [
    name,
    new Vector([arrowColumn(valuesOf(table, name), type)]),
  ]);
  return tableToIPC(new Table(Object.fromEntries(vectors)), 'stream');
}

/** The schema's columns of a table as gzip Parquet. */
export function encodeParquet(table: ColumnTable, schema: Schema): Promise<Uint8Array> {
  return compressArrow(arrowStream(table, schema));
}
