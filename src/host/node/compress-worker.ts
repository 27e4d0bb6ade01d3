import { parentPort } from 'node:worker_threads';
import { compressArrow } from '../../formats/parquet/compress.js';

parentPort?.once('message', (stream: Uint8Array) => parentPort?.postMessage(compressArrow(stream)));
