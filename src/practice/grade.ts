import type { ColumnTable } from 'arquero';
import { withWholeColumnName } from '../advice/error-advice.js';
import { diagnose } from '../check/search.js';
import { sheetOf } from '../compare/comparable.js';
import { type Comparison, compareTables } from '../compare/compare-tables.js';
import { differenceOf } from '../compare/difference.js';
import { COMMON_CAUSES } from '../engine/common-mistakes.js';
import type { Cause, Mistakes } from '../engine/mistake.js';
import type { Loaded } from '../engine/read-exercise.js';
import type { Task } from '../engine/task.js';
import { Model } from '../engine/varied-plan.js';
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
  causes: [id: string, cause: Cause][];
}

export type Grade = 'not attempted' | 'passed' | Failure;

/** Tries an answer on each trial, smallest first, and describes the first failure. */
export function grade(task: Task, answer: Step, trials: Trial[], loaded: Loaded, mistakes: Mistakes): Grade {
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
  mistakes: Mistakes,
): Failure['causes'] {
  const { gives } = task;
  if (!gives) return [];
  const inputs = Object.fromEntries(Object.values(task.takes).map((name) => [name, trial.table(name)]));
  const model = new Model(loaded.exercise.plan, { ...loaded.settings, ...inputs });
  const candidates = mistakes
    .variations(loaded, new Map())
    .filter(
      (variation) => !variation.finish && variation.touches?.length !== 0 && model.reaches(variation, gives),
    )
    // `touches` names the columns of result files, which a task's table may not have yet.
    .map((variation) => ({ ...variation, touches: undefined }));
  const given = sheetOf(result, shape);
  const { found } = diagnose(given, candidates, (chosen) =>
    differenceOf(sheetOf(model.table(gives, chosen), shape), given, shape),
  );
  const causes = { ...COMMON_CAUSES, ...mistakes.causes };
  return [...new Set(found.map(({ variation }) => variation.id))].map((id) => [id, causes[id]]);
}
