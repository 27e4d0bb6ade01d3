import { parentPort, workerData } from 'node:worker_threads';
import { requireAsTslab } from './tslab.js';
import { addressOf, type Connection, Wire } from './wire.js';

// Jupyter's control channel and heartbeat, in a thread of their own so that they work while a cell computes.

const { connection, session } = workerData as { connection: Connection; session: string };
const { Reply, Router }: typeof import('zeromq') = requireAsTslab('zeromq');
const wire = new Wire(connection, session);
const [control, heartbeat] = [new Router({ sendTimeout: 0, linger: 200 }), new Reply({ linger: 0 })];
await control.bind(addressOf(connection, connection.control_port));
await heartbeat.bind(addressOf(connection, connection.hb_port));

parentPort?.on('message', (reply: (Uint8Array | string)[] | null) => {
  if (reply) control.send(reply);
  else for (const each of [control, heartbeat, parentPort]) each?.close();
});

async function echo(): Promise<void> {
  for await (const frames of heartbeat) await heartbeat.send(frames);
}

async function relay(): Promise<void> {
  for await (const frames of control) {
    const type = wire.read(frames)?.header.msg_type;
    // The main thread answers, once the signal has stopped its cell.
    if (type === 'interrupt_request' || type === 'shutdown_request') process.kill(process.pid, 'SIGINT');
    parentPort?.postMessage(frames.map((frame) => Uint8Array.from(frame)));
  }
}

await Promise.all([echo(), relay()]);
