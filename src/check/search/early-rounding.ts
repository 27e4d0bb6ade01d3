import type { ColumnTable } from 'arquero';
import { mistake } from '../../engine/mistake.js';
import type { Stage } from '../../engine/plan.js';
import type { Variation } from '../../engine/variation.js';
import type { VariedPlan } from '../../engine/varied-plan.js';
import { isTable, valuesOf } from '../../table/values.js';

const WAYS: [fate: string, round: (number: number) => number][] = [
  ['rounded to one decimal', (number) => Math.round(number * 10) / 10],
  ['rounded to two decimals', (number) => Math.round(number * 100) / 100],
  ['cut off after two decimals, as whole percents are', (number) => Math.trunc(number * 100 + 1e-9) / 100],
];

const FIX = {
  arquero: 'round only what is shown, after the last step',
  spark: 'leave out round, or the cast to an integer, until the last step',
};

/** Rounding the fractions that a step makes. A later step turns that into differences that follow no rule. */
export function earlyRounding({ step, from, gives }: Stage, plan: VariedPlan): Variation[] {
  const before = from.map((name) => plan.table(name, [])).filter(isTable);
  const after = plan.table(gives, []);
  const made = after.columnNames().filter((name) => before.every((table) => table.columnIndex(name) < 0));
  return made.flatMap((name) =>
    WAYS.flatMap(([fate, round]): Variation[] => {
      const cell = (value: unknown) => (typeof value === 'number' ? round(value) : value);
      if (valuesOf(after, name).every((value) => Object.is(cell(value), value))) return [];
      const what = `In the step ${step.name || `that gives ${gives}`}: ${name} was ${fate}, and then used.`;
      const run = (rows: ColumnTable) => rows.assign({ [name]: Array.from(valuesOf(rows, name), cell) });
      const own = mistake('rounded-early', { what, fix: FIX });
      return [{ mistake: own, what, when: 'after', step, run, usual: true, isGuess: true }];
    }),
  );
}
