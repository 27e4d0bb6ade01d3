import { InputError } from '../errors.js';
import { grouped } from '../text.js';

const MB = 1_000_000;

/** docs/input-files.md states these. */
export const LIMITS = {
  fieldBytes: MB,
  columns: 10_000,
  // Above 2^25 elements V8 makes a new array a slow dictionary.
  rows: 33_000_000,
  // A Map holds 2^24 keys.
  distinctValues: 16_000_000,
  fileBytes: 2_000 * MB,
  expandedBytes: 1_000 * MB,
  downloadBytes: 1_000 * MB,
  downloadSeconds: 900,
};

export function megabytes(bytes: number): string {
  return `${grouped(Math.round(bytes / MB))} MB`;
}

export function tooLarge(problem: string): InputError {
  return new InputError(`${problem}. For data of this size, run the exercise with --engine spark.`);
}
