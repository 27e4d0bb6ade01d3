import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { basename, dirname } from 'node:path';
import { createInterface } from 'node:readline';
import { InputError } from '../errors.js';
import { lastLines } from '../host/node/process.js';
import { pythonFile, venvPython } from '../host/node/venv.js';
import { jupyterEnvironment } from './setup.js';

/** What `python/execute.py` prints, one a line. */
interface Report {
  done?: number;
  total?: number;
  failure?: string;
  notebook?: string;
}

/** Executes a notebook through Jupyter, and returns it with new outputs. The file itself is only read. */
export async function executeNotebook(
  workspace: string,
  path: string,
  data: string,
  onProgress: (share: number) => void = () => {},
): Promise<string> {
  const env = { ...jupyterEnvironment(workspace), WORKBOOK_DATA: data, FORCE_COLOR: undefined };
  // The script ends when its standard input does, so it can't outlive this process.
  const script = spawn(venvPython(workspace), [pythonFile('execute.py'), path], { cwd: dirname(path), env });
  let complaints = '';
  script.stderr.on('data', (text) => {
    complaints += text;
  });
  const closed = once(script, 'close');
  const result: Report = {};
  for await (const line of createInterface({ input: script.stdout })) {
    const report: Report = JSON.parse(line);
    if (report.done && report.total) onProgress(report.done / report.total);
    Object.assign(result, report);
  }
  await closed;
  if (result.notebook) return result.notebook;
  throw new InputError(
    `${basename(path)}, ${result.failure ?? `could not be run:\n${lastLines(complaints, 15)}`}`,
  );
}
