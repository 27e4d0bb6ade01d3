import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '../../errors.js';
import { isUrl } from '../../paths.js';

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

export function mirror(): string | undefined {
  const given = process.env.WORKBOOK_DATA_MIRROR;
  if (!given || isUrl(given)) return given || undefined;
  if (given.startsWith('file://')) return fileURLToPath(given);
  // A kernel runs in its notebook's folder, but a relative mirror was meant from the workspace.
  return resolve(existsSync(given) ? '.' : (findWorkspace() ?? '.'), given);
}
