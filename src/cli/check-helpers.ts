import { spawn } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { createInterface } from 'node:readline';
import type { NamedReport } from '../check/report.js';
import type { Choices } from '../engine/read-exercise.js';

/** Each further process reads the inputs again, which is not worth it for a few solutions. */
const SOLUTIONS_FOR_EACH = 3;
const MAX_PROCESSES = 4;
const IS_HELPER = 'WORKBOOK_CHECK_ALONE';

export interface Helpers {
  /** The reports that have come in so far, by folder. */
  reports: Map<string, NamedReport>;
  stop(): void;
}

/**
 * Has the other cores check a class from its end, while this process starts at the front. Nothing waits for
 * them: a solution whose report has not come in is checked here, so a helper that fails only loses time.
 */
export function startHelpers(exercise: string, folders: string[], choices: Choices): Helpers {
  const most = Math.min(
    availableParallelism(),
    MAX_PROCESSES,
    Math.floor(folders.length / SOLUTIONS_FOR_EACH),
  );
  const count = process.env[IS_HELPER] ? 0 : most - 1;
  const flags = Object.entries(choices).flatMap(([name, value]) =>
    [value ?? []]
      .flat()
      .map((each) => `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}=${each}`),
  );
  const reports = new Map<string, NamedReport>();
  const children = Array.from({ length: Math.max(0, count) }, (_, at) => {
    const share = folders.toReversed().filter((_, place) => place % count === at);
    const child = spawn(
      process.execPath,
      [process.argv[1], 'check', exercise, ...flags, '--json', '--', ...share],
      {
        env: { ...process.env, [IS_HELPER]: '1' },
        stdio: ['ignore', 'pipe', 'ignore'],
      },
    );
    child.on('error', () => {});
    createInterface({ input: child.stdout }).on('line', (line) => {
      try {
        const report: NamedReport = JSON.parse(line);
        reports.set(report.submission, report);
      } catch {
        // A helper that is stopped may leave half a line, and an exercise's own code may print.
      }
    });
    return child;
  });
  return {
    reports,
    stop() {
      for (const child of children) child.kill();
    },
  };
}
