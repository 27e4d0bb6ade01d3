import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Exercise } from '../engine/exercise.js';
import { causeOf, InputError } from '../errors.js';
import { practiceNotebook } from '../practice/notebook.js';

export type NewFile = [name: string, content: string | Buffer];

/** Writes those of the files that are not there yet, and returns their names. */
export function writeNewFiles(folder: string, files: NewFile[]): string[] {
  return files.flatMap(([name, content]) => {
    const path = join(folder, name);
    try {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, content, { flag: 'wx' });
      return [name];
    } catch (error) {
      const { code, syscall } = error as NodeJS.ErrnoException;
      if (code === 'EEXIST' && syscall === 'open') return [];
      throw new InputError(`Could not write ${path}: ${causeOf(error)}.`);
    }
  });
}

/** The untouched practice notebook of each exercise that has tasks. */
export async function practiceFiles(exercises: Exercise[]): Promise<NewFile[]> {
  const files: NewFile[] = [];
  for (const exercise of exercises) {
    const tasks = await exercise.practice?.();
    if (tasks)
      files.push([
        join('notebooks', 'practice', `${exercise.name}.ipynb`),
        practiceNotebook(exercise, tasks.practice),
      ]);
  }
  return files;
}
