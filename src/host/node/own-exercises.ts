import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { messageOf } from '../../text.js';
import type { OwnExercise } from '../host.js';
import { findWorkspace } from './workspace.js';

/** The folders in the workspace's `exercises/`. Nothing in them runs until `load` is called. */
export function ownExercises(workspace = findWorkspace()): OwnExercise[] {
  const parent = workspace && join(workspace, 'exercises');
  if (!parent || !existsSync(parent)) return [];
  return readdirSync(parent)
    .filter((name) => !name.startsWith('.') && existsSync(join(parent, name, 'index.ts')))
    .sort()
    .map((name) => {
      const folder = join(parent, name);
      const load = async () => (await import('./typescript.js')).importExercise(folder);
      return { name, folder, load };
    });
}

/** An error's message after the file and line of the workspace's exercise where it arose, if it arose in one. */
export function faultInOwnExercise(error: unknown): string | undefined {
  const [, url, line] = /(file:\/\/\S+\.ts)\?exercise=[\d.]+:(\d+)/.exec((error as Error)?.stack ?? '') ?? [];
  return url && `${fileURLToPath(url)}, line ${line}: ${messageOf(error)}`;
}
