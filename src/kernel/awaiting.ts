import { setImmediate as nextTurn } from 'node:timers/promises';
import { Script } from 'node:vm';
import type { Position } from './source-line.js';

type AwaitingCell = () => Generator<[line: number, column: number, awaited: unknown], void>;

export interface AwaitingRun {
  interrupted: boolean;
  /** The `await` that the cell last reached, in its compiled code. */
  lastAwait?: Position;
}

const resumeScript = new Script('__resumeCell()');

/**
 * Runs a cell from `await` to `await`. Node can interrupt code only inside a script, and what follows a
 * real `await` no longer is in one, so an endless loop there would need a restart.
 */
export async function runAwaiting(cell: AwaitingCell, run: AwaitingRun): Promise<void> {
  const steps = cell();
  let resume = () => steps.next();
  for (;;) {
    await nextTurn();
    if (run.interrupted) return;
    Object.assign(globalThis, { __resumeCell: resume });
    const next: ReturnType<typeof resume> = resumeScript.runInThisContext({
      breakOnSigint: true,
      displayErrors: false,
    });
    if (next.done) return;
    const [line, column, awaited] = next.value;
    run.lastAwait = { line, column };
    try {
      const value = await awaited;
      resume = () => steps.next(value);
    } catch (error) {
      resume = () => steps.throw(error);
    }
  }
}
