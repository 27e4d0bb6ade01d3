import { readFileSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { KernelServer } from './server.js';

// Jupyter starts this with the path of a connection file. The sockets open first, so that Jupyter
// connects while the rest loads.

const starting = import('./node-session.js').then(({ nodeSession }) => nodeSession());
new KernelServer(starting, process.argv[2], JSON.parse(readFileSync(process.argv[2], 'utf8')));

const watchdog = new Worker(new URL('./watchdog.js', import.meta.url));
const session = await starting;
watchdog.on('message', () => session.interrupt()).unref();

// What the first cell needs, unless it is here already.
await nextTurn();
session.warm();
await nextTurn();
await import('../index.js');
