import { Script } from 'node:vm';
import { parentPort } from 'node:worker_threads';

// This runs in a thread of its own, so it works while a cell keeps the main thread busy. It ends the
// kernel when Jupyter is gone. It also holds Node's SIGINT watch open for good: between two interruptible
// scripts Node briefly restores the default handler, and an interrupt just then would kill the kernel.

const jupyter = process.ppid;
const never = new Int32Array(new SharedArrayBuffer(4));

function watchJupyter(): void {
  while (process.ppid === jupyter) Atomics.wait(never, 0, 0, 250);
  process.kill(process.pid, 'SIGKILL');
}

Object.assign(globalThis, { watchJupyter });
const watching = new Script('watchJupyter()');
for (;;) {
  try {
    watching.runInThisContext({ breakOnSigint: true });
  } catch {
    // The interrupt comes here only when no cell is computing.
    parentPort?.postMessage('interrupt');
  }
}
