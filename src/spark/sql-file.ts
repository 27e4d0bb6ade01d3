import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Exercise } from '../engine/exercise.js';
import { PACKAGE_ROOT } from '../host/node/package-root.js';

/** A query under a line such as `-- joinSentiment(apps, sentiment)`. */
export interface SqlStep {
  /** What the query calls the tables that it takes. */
  takes: string[];
  /** As it stands in the file, with that line. */
  text: string;
}

/** The steps of an SQL file under `src/`, by name. */
export function readSqlSteps(...path: string[]): Map<string, SqlStep> {
  const file = join(PACKAGE_ROOT, 'src', ...path);
  const content = existsSync(file) ? readFileSync(file, 'utf8').replaceAll('\r\n', '\n') : '';
  const steps = content.matchAll(/^-- (\w+)\((.*)\)\n[\s\S]*?(?=;$)/gm);
  return new Map([...steps].map(([text, name, takes]) => [name, { takes: takes.split(', '), text }]));
}

/** An exercise's SQL steps, with those of the exercise whose data and steps it shares. */
export function sqlStepsOf({ name, dataset }: Exercise): Map<string, SqlStep> {
  return new Map(
    [dataset, name].flatMap((folder) => [...readSqlSteps('exercises', folder, `${folder}.sql`)]),
  );
}
