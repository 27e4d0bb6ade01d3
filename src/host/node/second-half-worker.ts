import { parentPort, workerData } from 'node:worker_threads';
import { RecordReader } from '../../formats/csv/records.js';
import { readRows } from '../../formats/csv/rows.js';
import type { SplitJob } from '../../formats/csv/split.js';

const { file, dialect, header, fields }: SplitJob = workerData;
const rows = readRows(new RecordReader(file, dialect), header, fields, file.bytes.length);
const arrays = [rows.lines, ...rows.columns.flatMap((column) => column?.codes ?? [])];
parentPort?.postMessage(
  rows,
  arrays.map((array) => array.buffer as ArrayBuffer),
);
