import type { ColumnTable } from 'arquero';
import type { Step } from '../table/types.js';
import type { Loaded } from './read-exercise.js';
import type { ResultFile } from './results.js';

export type Severity = 'mistake' | 'reading';

/** A mistake, or another fair reading of the assignment, in words. */
export interface Cause {
  severity: Severity;
  /** What was done. */
  what: string;
  /** How to put a mistake right. */
  arquero?: string;
  spark?: string;
}

/** Stands for missing and extra rows among the names of columns. */
export const ROWS = '(rows)';

/** One way of doing an exercise differently, as code. Several may share a cause. */
export interface Variation {
  /** The id of its cause. */
  id: string;
  /** The result columns that it can change, or all by default. It is tried only where one of them differs. */
  touches?: string[];
  /** A step of the exercise, and what runs in its place. */
  replace?: [Step, Step];
  /** A step, and what its first table goes through beforehand. */
  before?: [Step, Step];
  /** A step, and what its result goes through. That also gets the step's own inputs. */
  after?: [Step, Step];
  /** What a result goes through at the end. */
  finish?: Step;
  /** A way of reading the input files, which `Mistakes.misread` knows. */
  habit?: string;
  /** How a result is written. */
  written?(result: ResultFile): ResultFile;
  /** The result in which it can't hide. If it is not found there, later results are not searched for it. */
  shownBy?: string;
  /** True for each part of a cause's usual form. Without any, that is its first variation. */
  usual?: boolean;
  /** Variations of one family rule each other out. */
  family?: string;
  /** True where it adapts to the solution so freely that every other explanation comes first. */
  lastResort?: boolean;
}

/** A cause that is known by how values differ, since it has too many forms to try. */
export interface Symptom {
  id: string;
  column: string;
  /** Whether these differences, in a column with `filled` values, have this cause. */
  explains(differences: { expected: unknown; given: unknown }[], filled: number): boolean[];
}

export interface Mistakes {
  causes: Record<string, Cause>;
  /** `given` has the solution's tables by file name, for choices that the assignment leaves free. */
  variations(loaded: Loaded, given: Map<string, ColumnTable>): Variation[];
  /** The tables that the plan starts from, as read with these habits. */
  misread?(loaded: Loaded, habits: string[], given: Map<string, ColumnTable>): Record<string, ColumnTable>;
  symptoms?: Symptom[];
  /** The columns that it is a fair reading to round, with the id of that reading. */
  mayRound?: Record<string, string>;
}

export const NO_MISTAKES: Mistakes = { causes: {}, variations: () => [] };

export function conflict(a: Variation, b: Variation): boolean {
  return (
    (a.replace !== undefined && a.replace[0] === b.replace?.[0]) ||
    (a.family !== undefined && a.family === b.family)
  );
}
