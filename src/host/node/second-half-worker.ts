import type { Pieces } from '../../formats/csv/pieces.js';
import { type Rows, readRows } from '../../formats/csv/rows.js';
import type { Collected, CollectJob } from '../../formats/detect/collect.js';
import { serveJobs } from './helper-thread.js';
import { openPieces } from './open-file.js';

const onFile =
  <Job, Result>(action: (file: Pieces, job: Job) => Result) =>
  async (path: string, name: string, job: Job) => {
    const file = openPieces(path, name);
    try {
      return file && (await action(file, job));
    } finally {
      file?.close();
    }
  };

const jobs = {
  read: onFile(readRows),
  collect: onFile(async (file, job: CollectJob) =>
    (await import('../../formats/detect/collect.js')).collectRows(file, job),
  ),
};

export type ReadingJobs = typeof jobs;

serveJobs(jobs, ({ lines, columns }: Rows | Collected) => [
  lines,
  ...columns.flatMap((column) => Object.values(column ?? {}).filter((part) => ArrayBuffer.isView(part))),
]);
