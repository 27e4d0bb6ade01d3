import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { OwnExercise } from '../host.js';
import { findWorkspace } from './workspace.js';

/** The folders in the workspace's `exercises/`. Nothing in them runs until `load` is called. */
export async function ownExercises(workspace = findWorkspace()): Promise<OwnExercise[]> {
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
