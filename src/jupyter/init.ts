import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { causeOf, InputError } from '../errors.js';
import { PACKAGE_ROOT } from '../host/node/package-root.js';
import { EXERCISES } from '../lesson/registry.js';
import { practiceNotebook } from '../practice/notebook.js';
import { lessonsOf } from './lessons.js';

const IGNORED = [
  '/node_modules/',
  '/.venv/',
  '/outputs/',
  '/data/*/',
  '!/data/examples/',
  '!/data/recorded/',
  '.ipynb_checkpoints/',
];

function filesUnder(folder: string): string[] {
  return readdirSync(join(PACKAGE_ROOT, folder), { recursive: true, encoding: 'utf8' })
    .map((name) => join(folder, name))
    .filter((path) => statSync(join(PACKAGE_ROOT, path)).isFile());
}

/** Writes each file of a workspace that is not there yet. So deleting one and running this again renews it. */
export async function initWorkspace(folder: string): Promise<{ written: number; kept: number }> {
  const copied = [
    ...lessonsOf(PACKAGE_ROOT).map((lesson) => join('notebooks', `${lesson}.ipynb`)),
    ...filesUnder(join('data', 'examples')),
    ...filesUnder(join('data', 'recorded')),
  ];
  const files = new Map<string, string | Buffer>(
    copied.map((path) => [path, readFileSync(join(PACKAGE_ROOT, path))]),
  );
  files.set('.gitignore', `${IGNORED.join('\n')}\n`);
  for (const exercise of EXERCISES) {
    const tasks = await exercise.practice?.();
    if (tasks)
      files.set(
        join('notebooks', 'practice', `${exercise.name}.ipynb`),
        practiceNotebook(exercise, tasks.practice),
      );
  }

  let written = 0;
  for (const [name, content] of files) {
    const path = join(folder, name);
    try {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, content, { flag: 'wx' });
      written++;
    } catch (error) {
      const { code, syscall } = error as NodeJS.ErrnoException;
      if (code !== 'EEXIST' || syscall !== 'open')
        throw new InputError(`Could not write ${path}: ${causeOf(error)}.`);
    }
  }
  return { written, kept: files.size - written };
}
