import type { ColumnTable } from 'arquero';
import { type Variation, variationsOf } from '../engine/variation.js';
import { VariedPlan } from '../engine/varied-plan.js';
import type { Exam } from './exam.js';
import type { Inputs } from './judge.js';
import { reproduces } from './name-mistake.js';
import type { Answer } from './settled-task.js';

/** The form of one of the exercise's own mistakes that does just what a failing answer does. */
export function declaredBehind(exam: Exam, answer: Answer, failing: Inputs): Variation | undefined {
  const { takes, gives } = exam.task;
  const { mistakes, settings, exercise } = exam.material;
  if (!gives) return undefined;
  const planOn = (tables: Inputs) =>
    new VariedPlan(exercise.plan, {
      ...settings,
      ...Object.fromEntries(Object.values(takes).map((name, at) => [name, tables[at]])),
    });
  const plan = planOn(exam.judge.handedOver(failing));
  // A mistake's code may leave columns behind that a later step would drop.
  const asResult = (table: ColumnTable) =>
    table.select(table.columnNames((name) => exam.solved.result.columnIndex(name) >= 0));
  const written = exam.trials.filter((trial) => !trial.isGenerated && !trial.isAllTheData);
  const isSame = reproduces(exam, answer, failing, written);
  return variationsOf(mistakes, exercise.plan)
    .filter((variation) => plan.reaches(variation, gives))
    .find((variation) => isSame((...tables) => asResult(planOn(tables).table(gives, [variation]))));
}
