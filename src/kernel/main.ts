import { readFileSync } from 'node:fs';
import { StringDecoder } from 'node:string_decoder';
import { Worker } from 'node:worker_threads';
import { Session } from './core/session.js';
import { nodePlatform } from './node-platform.js';
import { KernelServer } from './server.js';

// Jupyter starts this with the path of a connection file.

const session = new Session(nodePlatform());

const watchdog = new Worker(new URL('./watchdog.js', import.meta.url));
watchdog.on('message', () => session.interrupt()).unref();

for (const name of ['stdout', 'stderr'] as const) {
  // A character's bytes may come in two writes.
  const decoder = new StringDecoder();
  process[name].write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
    session.print(name, typeof chunk === 'string' ? chunk : decoder.write(Buffer.from(chunk)));
    const done = rest.at(-1);
    if (typeof done === 'function') process.nextTick(done);
    return true;
  };
}
for (const method of ['log', 'info', 'debug', 'warn', 'error', 'dir', 'table'] as const)
  console[method] = session.showingViews(console[method] as typeof console.log);

process.on('uncaughtException', (error) => session.reportUncaught(error));
process.on('unhandledRejection', (error) => session.reportUncaught(error, true));

new KernelServer(session, process.argv[2], JSON.parse(readFileSync(process.argv[2], 'utf8')));
