import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { InputError } from '../../errors.js';

/** The workspace that the current folder lies in: a checkout, or what `workbook init` laid out. */
export function findWorkspace(): string | undefined {
  for (let folder = process.cwd(); ; folder = dirname(folder)) {
    if (existsSync(join(folder, 'notebooks')) && existsSync(join(folder, 'data', 'examples'))) return folder;
    if (folder === dirname(folder)) return undefined;
  }
}

export function requireWorkspace(): string {
  const workspace = findWorkspace();
  if (workspace) return workspace;
  throw new InputError(
    'This folder holds no workbook. Make one with "workbook init my-course", and go into it.',
  );
}

/** Where downloads and the sample are kept. */
export function dataFolder(): string {
  const workspace = findWorkspace();
  if (workspace) return join(workspace, 'data');
  return join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'dataframe-workbook');
}
