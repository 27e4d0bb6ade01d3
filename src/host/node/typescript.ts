import { existsSync, readdirSync, statSync } from 'node:fs';
import { register } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { InputError } from '../../errors.js';
import { messageOf } from '../../text.js';
import { faultInOwnExercise } from './own-exercises.js';
import { PACKAGE_ROOT } from './package-root.js';

// Enough to reach the exercise's own line from inside Arquero's parser.
const STACK_FRAMES = 60;

let isRegistered = false;

/** Runs an exercise's `index.ts` and `steps.ts`, and runs them anew once one of its files has changed. */
export async function importExercise(folder: string): Promise<Record<string, unknown>> {
  if (!isRegistered) register(pathToFileURL(join(PACKAGE_ROOT, 'dist/host/node/typescript-hooks.js')));
  isRegistered = true;
  Error.stackTraceLimit = Math.max(Error.stackTraceLimit, STACK_FRAMES);
  const changes = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.[jt]s$/.test(name))
    .map((name) => statSync(join(folder, name), { throwIfNoEntry: false })?.ctimeMs ?? 0);
  const exported = {};
  for (const path of ['steps.ts', 'index.ts'].map((name) => join(folder, name)).filter(existsSync)) {
    try {
      Object.assign(exported, await import(`${pathToFileURL(path)}?exercise=${Math.max(...changes)}`));
    } catch (error) {
      const message = messageOf(error);
      throw new InputError(
        faultInOwnExercise(error) ?? (message.startsWith(folder) ? message : `${path}: ${message}`),
      );
    }
  }
  return exported;
}
