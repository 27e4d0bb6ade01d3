import { type Rows, type RowsJob, readRows } from '../../formats/csv/rows.js';
import { serveJobs } from './helper-thread.js';
import { openPieces } from './open-file.js';

function read(path: string, name: string, job: RowsJob): Rows | undefined {
  const file = openPieces(path, name);
  try {
    return file && readRows(file, job);
  } finally {
    file?.close();
  }
}

export type ReadingJobs = { read: typeof read };

serveJobs({ read }, (rows: Rows) => [rows.lines, ...rows.columns.flatMap((column) => column?.codes ?? [])]);
