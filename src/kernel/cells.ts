import type { ConvertResult, Diagnostic } from 'tslab/dist/converter.js';
import type { Executor } from 'tslab/dist/executor.js';
import { type AwaitingRun, runAwaiting } from './awaiting.js';
import { type Cell, type CellError, compileError, scriptName, thrownError } from './errors.js';
import {
  AWAITING_RUNNER,
  awaitsToYields,
  expandShorthands,
  hasTopLevelAwait,
  restoreParameterNames,
} from './rewrite.js';
import { createConverter, createExecutor } from './tslab.js';

export interface Outcome {
  /** The cell's last value. */
  value?: unknown;
  error?: CellError;
}

interface Running extends AwaitingRun {
  cell: Cell;
  diagnostics: Diagnostic[];
  outcome: Outcome;
}

/** Runs cells through tslab's executor, and returns what it would only print. */
export class Cells {
  readonly executor: Executor;
  private readonly cells = new Map<number, Cell>();
  private running?: Running;

  constructor() {
    const converter = createConverter({ isJS: false, isBrowser: false });
    const node = {
      ...converter,
      convert: (declared: string, source: string) =>
        this.adjust(converter.convert(declared, expandShorthands(source))),
    };
    this.executor = createExecutor(
      process.cwd(),
      { node, browser: node, close: () => converter.close() },
      { log: (value) => this.record({ value }), error: (...printed) => this.fail(printed) },
    );
    Object.assign(globalThis, {
      [AWAITING_RUNNER]: (cell: Parameters<typeof runAwaiting>[0]) =>
        runAwaiting(cell, this.running as Running),
    });
  }

  async run(source: string, count: number): Promise<Outcome> {
    const cell = { count, source, compiled: '' };
    this.cells.set(count, cell);
    const running: Running = { cell, diagnostics: [], outcome: {}, interrupted: false };
    this.running = running;
    try {
      await this.executor.execute(source);
    } catch (error) {
      this.fail([error]);
    }
    return running.outcome;
  }

  /** Describes an error that comes up while a cell's value is shown. */
  describe(error: unknown): CellError {
    const { cell, lastAwait } = this.running as Running;
    return thrownError(error, cell, this.cells, lastAwait);
  }

  /** Stops a cell that is waiting. Node itself stops one that is computing. */
  interrupt(): void {
    if (this.running) this.running.interrupted = true;
    this.executor.interrupt();
  }

  private adjust(converted: ConvertResult): ConvertResult {
    const running = this.running as Running;
    running.diagnostics = converted.diagnostics;
    if (!converted.output) return converted;
    const compiled = restoreParameterNames(converted.output);
    running.cell.compiled = compiled;
    const hasToplevelAwait = converted.hasToplevelAwait || hasTopLevelAwait(compiled);
    const generator = hasToplevelAwait ? awaitsToYields(compiled) : undefined;
    const body = generator ? `return ${AWAITING_RUNNER}(function* () {\n${generator}\n});` : `\n${compiled}`;
    return {
      ...converted,
      hasToplevelAwait,
      output: `${body}\n//# sourceURL=${scriptName(running.cell.count)}`,
    };
  }

  private record(outcome: Outcome): void {
    Object.assign(this.running?.outcome ?? {}, outcome);
  }

  private fail(printed: unknown[]): void {
    const { cell, diagnostics } = this.running as Running;
    if (diagnostics.length > 0) this.record({ error: compileError(cell, diagnostics) });
    else if (printed.length === 1) this.record({ error: this.describe(printed[0]) });
    // What is left are the diagnostics of a `@module` cell, which do not fail it.
    else console.error(...printed);
  }
}
