import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Rows } from '../../formats/csv/rows.js';
import type { SecondHalf, SplitJob } from '../../formats/csv/split.js';
import { PACKAGE_ROOT } from './package-root.js';

/** The first thread reads this much while the second one starts. */
const HEAD_START_BYTES = 8_000_000;

/** Has another thread read the end of a large file. `readSource` puts such a file into shared memory. */
export function startSecondHalf(job: SplitJob): SecondHalf | undefined {
  const { name, bytes } = job.file;
  if (!(bytes.buffer instanceof SharedArrayBuffer) || availableParallelism() < 2) return undefined;
  const start = bytes.indexOf(0x0a, Math.floor((bytes.length + HEAD_START_BYTES) / 2)) + 1;
  if (start === 0) return undefined;
  const workerData = { ...job, file: { name, bytes: bytes.subarray(start) } };
  const worker = new Worker(join(PACKAGE_ROOT, 'dist', 'host', 'node', 'second-half-worker.js'), {
    workerData,
    execArgv: [],
  });
  const rows = new Promise<Rows | undefined>((resolve) =>
    worker.once('message', resolve).once('error', () => resolve(undefined)),
  );
  return { start, rows, stop: () => void worker.terminate() };
}
