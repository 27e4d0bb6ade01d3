import { parentPort, Worker } from 'node:worker_threads';

// biome-ignore lint/suspicious/noExplicitAny: each job has arguments of its own.
type Jobs = Record<string, (...args: any[]) => unknown>;

/** Another thread that does jobs in turn. It keeps the process alive only while one is waited for. */
export interface Helper<Served extends Jobs> {
  /** Gives nothing if the job failed. Whoever then does it themselves gets the error, with its class and stack. */
  run<Name extends keyof Served>(
    name: Name,
    args: Parameters<Served[Name]>,
    moved?: ArrayBufferView[],
  ): Promise<Awaited<ReturnType<Served[Name]>> | undefined>;
  stop(): void;
}

const buffersOf = (views: ArrayBufferView[]) => [...new Set(views.map((view) => view.buffer as ArrayBuffer))];

export function startHelper<Served extends Jobs>(script: string): Helper<Served> {
  const waiting: ((result?: never) => void)[] = [];
  let worker: Worker | undefined;
  const end = () => {
    worker = undefined;
    for (const resolve of waiting.splice(0)) resolve();
  };
  try {
    worker = new Worker(script, { execArgv: [] });
    worker.on('error', end).on('exit', end);
    worker.on('message', (result) => {
      waiting.shift()?.(result as never);
      if (waiting.length === 0) worker?.unref();
    });
    worker.unref();
  } catch {
    end();
  }
  return {
    run: (name, args, moved = []) =>
      new Promise((resolve) => {
        if (!worker) return resolve(undefined);
        waiting.push(resolve);
        worker.ref();
        worker.postMessage({ name, args }, buffersOf(moved));
      }),
    stop() {
      // An idle thread ends by itself, so that what it does on exit is done.
      if (waiting.length > 0) void worker?.terminate();
      else if (worker) {
        worker.ref();
        worker.postMessage(undefined);
      }
    },
  };
}

/** The other end. `movedFrom` picks the arrays of a result that are handed over in place of being copied. */
export function serveJobs(jobs: Jobs, movedFrom: (result: never) => ArrayBufferView[] = () => []): void {
  let turn = Promise.resolve();
  parentPort?.on('message', (job) => {
    if (!job) return parentPort?.close();
    turn = turn.then(async () => {
      try {
        const result = await jobs[job.name](...job.args);
        parentPort?.postMessage(result, buffersOf(movedFrom(result as never)));
      } catch {
        parentPort?.postMessage(undefined);
      }
    });
  });
}
