import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../errors.js';
import { PACKAGE_ROOT } from '../host/node/package-root.js';
import { replaceFile } from '../host/node/staging.js';
import { dataFolder } from '../host/node/workspace.js';
import type { Exercise, InputSpec } from './exercise.js';
import { fetchPublished, publishedFiles } from './published.js';

export const DATA_CHOICES = ['auto', 'published', 'sample'] as const;
export type DataChoice = (typeof DATA_CHOICES)[number];
export type DataKind = 'published' | 'sample' | 'example';

export const SAMPLE_WARNING =
  'This is the generated sample, not the published data: its figures are made up.';

const QUICKLY = { silenceSeconds: 4, retrySilence: false };

/** An input's file name as a pattern. */
export function filePattern({ file }: InputSpec): RegExp {
  return new RegExp(`^${file.replaceAll('.', '\\.').replaceAll('*', '.*')}$`);
}

/** Fetches what the exercises need, and falls back on the sample where the choice allows it. */
export async function settleData(
  exercises: Exercise[],
  choice: string,
): Promise<{ kind: 'published' | 'sample'; reason?: string }> {
  if (!DATA_CHOICES.includes(choice as DataChoice)) {
    throw new InputError(`The data must be one of ${DATA_CHOICES.join(', ')}, not ${choice}.`);
  }
  if (choice === 'sample') return { kind: 'sample' };
  try {
    for (const dataset of new Set(exercises.map((exercise) => exercise.dataset))) {
      for (const name of Object.keys(publishedFiles(dataset))) {
        await fetchPublished(dataset, name, choice === 'auto' ? QUICKLY : undefined);
      }
    }
    return { kind: 'published' };
  } catch (error) {
    if (choice === 'published' || !(error instanceof InputError)) throw error;
    return { kind: 'sample', reason: error.message };
  }
}

/** The paths of one input in one kind of data. An exercise that has no published data uses its sample. */
export async function pathsOf(exercise: Exercise, input: InputSpec, kind: DataKind): Promise<string[]> {
  const matching = (names: string[]) => names.filter((name) => filePattern(input).test(name)).sort();
  const examples = join(PACKAGE_ROOT, 'data', 'examples', exercise.dataset);
  if (kind === 'example' && existsSync(examples)) {
    return matching(readdirSync(examples)).map((name) => join(examples, name));
  }
  const published = Object.keys(publishedFiles(exercise.dataset));
  if (kind === 'published' && published.length > 0) {
    const names = matching(published).length
      ? matching(published)
      : published.filter((name) => name.endsWith('.zip'));
    const paths: string[] = [];
    for (const name of names) paths.push(await fetchPublished(exercise.dataset, name));
    return paths;
  }
  const sample = exercise.sample();
  return Promise.all(
    matching(Object.keys(sample)).map(async (name) => {
      const path = join(dataFolder(), 'sample', exercise.dataset, name);
      if (!existsSync(path) || readFileSync(path, 'utf8') !== sample[name])
        await replaceFile(path, sample[name]);
      return path;
    }),
  );
}
