import { Table, tableToIPC, Vector } from 'apache-arrow';
import type { ColumnTable } from 'arquero';
import parquet from 'parquet-wasm/node';
import type { Schema } from '../../table/types.js';
import { valuesOf } from '../../table/values.js';
import { arrowColumn } from './arrow-columns.js';

/** The schema's columns of a table as gzip Parquet. */
export function encodeParquet(table: ColumnTable, schema: Schema): Uint8Array {
  const vectors = Object.entries(schema).map(([name, type]) => [
    name,
    new Vector([arrowColumn(valuesOf(table, name), type)]),
  ]);
  const stream = tableToIPC(new Table(Object.fromEntries(vectors)), 'stream');
  const properties = new parquet.WriterPropertiesBuilder().setCompression(parquet.Compression.GZIP).build();
  return parquet.writeParquet(parquet.Table.fromIPCStream(stream), properties);
}
