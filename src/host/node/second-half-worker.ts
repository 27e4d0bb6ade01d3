import { parentPort, workerData } from 'node:worker_threads';
import { RecordReader } from '../../formats/csv/records.js';
import { readRows } from '../../formats/csv/rows.js';
import type { SplitJob } from './second-half.js';

const { file, dialect, header, fields }: SplitJob = workerData;
// A Buffer arrives as a plain Uint8Array.
const bytes = Buffer.from(file.bytes.buffer, file.bytes.byteOffset, file.bytes.length);
const rows = readRows(new RecordReader({ name: file.name, bytes }, dialect), header, fields, bytes.length);
const arrays = [rows.lines, ...rows.columns.flatMap((column) => column?.codes ?? [])];
parentPort?.postMessage(
  rows,
  arrays.map((array) => array.buffer as ArrayBuffer),
);
