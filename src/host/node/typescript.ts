import { readdirSync, statSync } from 'node:fs';
import { register } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { PACKAGE_ROOT } from './package-root.js';

let isRegistered = false;

/** Runs an exercise's `index.ts`, and runs it anew once one of its files has changed. */
export function importExercise(folder: string): Promise<{ default?: unknown }> {
  if (!isRegistered) register(pathToFileURL(join(PACKAGE_ROOT, 'dist/host/node/typescript-hooks.js')));
  isRegistered = true;
  const changes = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => statSync(join(folder, name), { throwIfNoEntry: false })?.ctimeMs ?? 0);
  return import(`${pathToFileURL(join(folder, 'index.ts'))}?exercise=${Math.max(...changes)}`);
}
