import type { ColumnTable } from 'arquero';
import { withWholeColumnName } from '../advice/error-advice.js';
import { sheetOf } from '../compare/comparable.js';
import { type Comparison, compareTables } from '../compare/compare-tables.js';
import { differenceOf } from '../compare/difference.js';
import type { Mistake } from '../engine/mistake.js';
import type { Loaded } from '../engine/read-exercise.js';
import type { Task } from '../engine/task.js';
import { variationsOf } from '../engine/variation.js';
import { VariedPlan } from '../engine/varied-plan.js';
import type { Step } from '../table/types.js';
import { isTable } from '../table/values.js';
import { messageOf } from '../text.js';

/** What a starter returns. */
export const TODO = Symbol.for('dataframe-workbook.todo');

/** Data to try an answer on. */
export interface Trial {
  /** Completes "On …". */
  name: string;
  table(name: string): ColumnTable;
}

export interface Failure extends Pick<Comparison, 'problems' | 'rows'> {
  trial: Trial;
  /** What the answer threw. */
  error?: string;
  causes: [id: string, cause: Mistake][];
}

export type Grade = 'not attempted' | 'passed' | Failure;

/** Tries an answer on each trial, smallest first, and describes the first failure. */
export function grade(task: Task, answer: Step, trials: Trial[], loaded: Loaded, mistakes: Mistake[]): Grade {
  let failure: Failure | undefined;
  for (const trial of trials) {
    const inputs = Object.values(task.takes).map(trial.table) as [ColumnTable];
    let result: unknown;
    try {
      result = answer(...inputs);
      // Sorting is lazy, and would otherwise throw later.
      if (isTable(result)) result.indices();
    } catch (error) {
      const message = withWholeColumnName(messageOf(error), String(answer));
      return failure ?? { trial, problems: [], error: message, causes: [] };
    }
    if (result === TODO) return 'not attempted';
    if (!isTable(result))
      return (
        failure ?? {
          trial,
          problems: ['The function does not return a table. Is `return` missing?'],
          causes: [],
        }
      );

    const comparison = compareTables(result, task.solution(...inputs), task);
    if (comparison.problems.length === 0) continue;
    failure ??= { trial, ...comparison, causes: [] };
    // A few rows can fit a mistake by chance, so the last failing trial has the say.
    if (comparison.rows) failure.causes = causesOf(task, result, comparison, trial, loaded, mistakes);
  }
  return failure ?? 'passed';
}

function causesOf(
  task: Task,
  result: ColumnTable,
  { shape }: Comparison,
  trial: Trial,
  loaded: Loaded,
  mistakes: Mistake[],
): Failure['causes'] {
  const { gives } = task;
  if (!gives) return [];
  const inputs = Object.fromEntries(Object.values(task.takes).map((name) => [name, trial.table(name)]));
  const model = new VariedPlan(loaded.exercise.plan, { ...loaded.settings, ...inputs });
  const given = sheetOf(result, shape);
  const fitting = variationsOf(mistakes, loaded.exercise.plan).find(
    (variation) =>
      model.reaches(variation, gives) &&
      differenceOf(sheetOf(model.table(gives, [variation]), shape), given, shape).cost === 0,
  );
  return fitting ? [[fitting.mistake.id, fitting.mistake]] : [];
}
