import { host } from '../host/index.js';
import { joinPath } from '../paths.js';
import { type Exercise, withBases } from './exercise.js';

/** A query under a line such as `-- joinSentiment(apps, sentiment)`. */
export interface SqlStep {
  /** What the query calls the tables that it takes. */
  takes: string[];
  /** As it stands in the file, with that line. */
  text: string;
}

const HEADING = /^-- *(\w+)\(([\w ,]*)\) *$/gm;

/** The steps of an SQL file by name; none where there is no such file. */
export function readSqlSteps(path: string): Map<string, SqlStep> {
  const content = (host.sourceText(path) ?? '').replace(/^\ufeff/, '').replaceAll('\r\n', '\n');
  const headings = [...content.matchAll(HEADING)];
  return new Map(
    headings.map(({ 1: name, 2: takes, index }, at) => {
      // What follows the last semicolon is a remark on the next step.
      const text = content.slice(index, headings[at + 1]?.index).replace(/; *(--.*)?(\n *(--.*)?)*$/, '');
      return [name, { takes: takes.match(/\w+/g) ?? [], text: text.trimEnd() }];
    }),
  );
}

export function sqlFileOf({ folder, name }: Exercise): string {
  return joinPath(folder, `${name}.sql`);
}

/** An exercise's SQL steps, with those of the exercises that it builds on. */
export function sqlStepsOf(exercise: Exercise): Map<string, SqlStep> {
  return new Map(
    withBases(exercise)
      .reverse()
      .flatMap((each) => [...readSqlSteps(sqlFileOf(each))]),
  );
}
