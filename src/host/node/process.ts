import { type SpawnOptions, spawn } from 'node:child_process';

export interface Finished {
  /** Null where the program could not start, or a signal ended it. */
  status: number | null;
  /** The end of what it printed, where its output was not passed on. */
  output: string;
}

const KEPT_OUTPUT = 200_000;

/** Runs a program without a shell. */
export function runProgram(command: string, args: string[], options: SpawnOptions = {}): Promise<Finished> {
  return new Promise((resolve) => {
    const child = spawn(command, args, { stdio: ['ignore', 'pipe', 'pipe'], ...options });
    let output = '';
    for (const stream of [child.stdout, child.stderr]) {
      stream?.setEncoding('utf8').on('data', (text: string) => {
        output = (output + text).slice(-KEPT_OUTPUT);
      });
    }
    child.on('error', (error) => resolve({ status: null, output: error.message }));
    child.on('close', (status) => resolve({ status, output }));
  });
}

export function lastLines(output: string, count: number): string {
  return output.trim().split('\n').slice(-count).join('\n');
}
