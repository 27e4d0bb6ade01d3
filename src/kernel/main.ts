import { Worker } from 'node:worker_threads';
import { messageOf } from '../text.js';
import { Cells } from './cells.js';
import { KernelServer } from './server.js';

// Jupyter starts this with the path of a connection file.

// Arquero's own frames would use up the default of 10 before the cell's is reached.
Error.stackTraceLimit = 100;

const watchdog = new Worker(new URL('./watchdog.js', import.meta.url));
const cells = new Cells();
watchdog.on('message', () => cells.interrupt()).unref();

process.on('uncaughtException', (error) =>
  console.error(`Error after the cell had ended: ${messageOf(error)}`),
);
process.on('unhandledRejection', (error) => console.error(`${messageOf(error)}\nIs an "await" missing?`));

await new KernelServer(cells, process.argv[2]).init();
