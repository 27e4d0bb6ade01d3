import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { Table, tableToIPC, Vector } from 'apache-arrow';
import type { ColumnTable } from 'arquero';
import { PACKAGE_ROOT } from '../../host/node/package-root.js';
import type { Schema } from '../../table/types.js';
import { valuesOf } from '../../table/values.js';
import { arrowColumn } from './arrow-columns.js';

const OTHER_THREAD_FROM_ROWS = 30_000;

/** The schema's columns of a table as gzip Parquet. A large one is compressed on another thread. */
export async function encodeParquet(table: ColumnTable, schema: Schema): Promise<Uint8Array> {
  const workerFile = join(PACKAGE_ROOT, 'dist', 'host', 'node', 'compress-worker.js');
  const worker =
    table.numRows() < OTHER_THREAD_FROM_ROWS ? undefined : new Worker(workerFile, { execArgv: [] });
  try {
    const vectors = Object.entries(schema).map(([name, type]) => [
      name,
      new Vector([arrowColumn(valuesOf(table, name), type)]),
    ]);
    const stream = tableToIPC(new Table(Object.fromEntries(vectors)), 'stream');
    if (!worker) return (await import('./compress.js')).compressArrow(stream);
    worker.postMessage(stream, [stream.buffer as ArrayBuffer]);
    return (await once(worker, 'message'))[0];
  } finally {
    void worker?.terminate();
  }
}
