import type { Pieces } from '../../formats/csv/pieces.js';
import { type Rows, readRows } from '../../formats/csv/rows.js';
import { type Collected, collectRows } from '../../formats/detect/collect.js';
import { serveJobs } from './helper-thread.js';
import { openPieces } from './open-file.js';

const onFile =
  <Job, Result>(action: (file: Pieces, job: Job) => Result) =>
  (path: string, name: string, job: Job) => {
    const file = openPieces(path, name);
    try {
      return file && action(file, job);
    } finally {
      file?.close();
    }
  };

const jobs = { read: onFile(readRows), collect: onFile(collectRows) };

export type ReadingJobs = typeof jobs;

serveJobs(jobs, ({ lines, columns }: Rows | Collected) => [
  lines,
  ...columns.flatMap((column) => Object.values(column ?? {}).filter((part) => ArrayBuffer.isView(part))),
]);
