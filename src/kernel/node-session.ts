import { StringDecoder } from 'node:string_decoder';
import { Session } from './core/session.js';
import { nodePlatform } from './node-platform.js';

/** A session that gets all that this process prints. */
export function nodeSession(): Session {
  const session = new Session(nodePlatform());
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
  console.clear = session.console.clear;

  process.on('uncaughtException', (error) => session.reportUncaught(error));
  process.on('unhandledRejection', (error) => session.reportUncaught(error, true));
  return session;
}
