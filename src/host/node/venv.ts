import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../errors.js';
import { PACKAGE_ROOT } from './package-root.js';
import { lastLines, runProgram } from './process.js';

const WINDOWS = process.platform === 'win32';

export function venvPython(workspace: string): string {
  return join(workspace, '.venv', WINDOWS ? 'Scripts/python.exe' : 'bin/python');
}

export function pythonFile(name: string): string {
  return join(PACKAGE_ROOT, 'python', name);
}

/** Installs one of the pinned lists in `python/requirements` into the workspace's `.venv`, unless that is done. */
export async function installPythonPackages(workspace: string, list: string): Promise<void> {
  const requirements = pythonFile(`requirements/${list}.txt`);
  const wanted = readFileSync(requirements, 'utf8');
  const stamp = join(workspace, '.venv', `${list}.installed`);
  const python = venvPython(workspace);
  if (existsSync(python) && existsSync(stamp) && readFileSync(stamp, 'utf8') === wanted) return;

  if ((await runProgram(python, ['-m', 'pip', '--version'])).status !== 0) await createVenv(workspace);
  console.error(`Installing the Python packages for ${list} into .venv. This happens once.`);
  const pip = await runProgram(python, [
    '-m',
    'pip',
    'install',
    '--quiet',
    '--disable-pip-version-check',
    '-r',
    requirements,
  ]);
  if (pip.status !== 0)
    throw new InputError(`pip could not install the packages for ${list}:\n${lastLines(pip.output, 5)}`);
  writeFileSync(stamp, wanted);
}

async function createVenv(workspace: string): Promise<void> {
  const python = process.env.PYTHON || (WINDOWS ? 'python' : 'python3');
  const recent = await runProgram(python, ['-c', 'import sys; sys.exit(sys.version_info < (3, 9))']);
  if (recent.status !== 0) {
    throw new InputError(
      `Python 3.9 or later is needed, and ${python} is ${recent.status === 1 ? 'older' : 'not on the PATH'}.`,
    );
  }
  const made = await runProgram(python, ['-m', 'venv', '--clear', join(workspace, '.venv')]);
  if (made.status === 0) return;
  throw new InputError(
    /ensurepip|No module named venv/.test(made.output)
      ? "Python's venv module is needed. On Debian and Ubuntu it is the package python3-venv."
      : `Could not create .venv: ${lastLines(made.output, 1)}`,
  );
}
