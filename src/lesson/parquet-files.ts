import type { ColumnTable } from 'arquero';
import type { ParquetFile } from '../formats/parquet/read.js';
import { host } from '../host/index.js';
import { baseName } from '../paths.js';
import { valuesOf } from '../table/values.js';
import { tableOfRows } from '../table/workbook-table.js';

async function open(source: string): Promise<ParquetFile> {
  const { decodeParquet } = await import('../formats/parquet/read.js');
  return decodeParquet({ name: baseName(source), bytes: await host.read(source) });
}

/** Reads a Parquet file from a path or a URL. */
export async function readParquet(source: string): Promise<ColumnTable> {
  return (await open(source)).table;
}

/** A row for each column of a Parquet file: its stored type, its nulls and the file's compression. */
export async function describeParquet(source: string): Promise<ColumnTable> {
  const { table, types, codecs } = await open(source);
  const nulls = (column: string) => valuesOf(table, column).filter((value) => value === null).length;
  const rows = [...types].map(([column, type]) => [column, type, nulls(column), codecs.join(', ')]);
  return tableOfRows(['column', 'type', 'nulls', 'compression'], rows);
}
