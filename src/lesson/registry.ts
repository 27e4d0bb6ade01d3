import type { Exercise } from '../engine/exercise.js';
import { InputError } from '../errors.js';
import * as listed from '../exercises/index.js';
import { quoted } from '../text.js';

export type ExerciseName = keyof typeof listed;

/** The names of the tables that an exercise starts from. */
export type TableName<Name extends ExerciseName> =
  (typeof listed)[Name] extends Exercise<infer Table> ? Table : never;

/** In the order of their lessons. */
export const EXERCISES: Exercise[] = Object.values<Exercise>(listed).sort((a, b) =>
  a.lesson < b.lesson ? -1 : 1,
);

export function exerciseNamed(name: string): Exercise {
  const exercise = EXERCISES.find((candidate) => candidate.name === name);
  if (exercise) return exercise;
  const names = EXERCISES.map((candidate) => candidate.name).join(', ');
  throw new InputError(`There is no exercise ${quoted(String(name))}. The exercises are ${names}.`);
}
