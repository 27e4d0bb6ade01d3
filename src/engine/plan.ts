import type { ColumnTable } from 'arquero';
import type { Step } from '../table/types.js';

/** One step of an exercise, and where it stands among the others. */
export interface Stage {
  /** The name of the table that the step makes. */
  gives: string;
  step: Step;
  /** The tables and settings that it takes. */
  from: string[];
  /** Why a row falls out here, for `trace`. */
  drops?: string;
}

/** Tables and settings by name. */
export type Values = Record<string, unknown>;

/** Returns a function that gives any table of the plan, running each step at most once. */
export function runPlan(plan: Stage[], inputs: Values): (name: string) => ColumnTable {
  const values = new Map(Object.entries(inputs));
  const valueOf = (name: string): ColumnTable => {
    if (!values.has(name)) {
      const { step, from } = stageGiving(plan, name);
      values.set(name, step(...(from.map(valueOf) as [ColumnTable])));
    }
    return values.get(name) as ColumnTable;
  };
  return valueOf;
}

/** Gives just the wanted tables, letting go of each other one as soon as no later step needs it. */
export function runPlanFor(
  plan: Stage[],
  inputs: Values,
  wanted: string[],
  onStep?: (done: number) => void,
): ColumnTable[] {
  const values = new Map(Object.entries(inputs));
  plan.forEach(({ gives, step, from }, at) => {
    values.set(gives, step(...(from.map((name) => values.get(name)) as [ColumnTable])));
    const needed = [...wanted, ...plan.slice(at + 1).flatMap((later) => later.from)];
    for (const name of from) if (!needed.includes(name)) values.delete(name);
    onStep?.(at + 1);
  });
  return wanted.map((name) => values.get(name) as ColumnTable);
}

export function stageGiving(plan: Stage[], name: string): Stage {
  const stage = plan.find((candidate) => candidate.gives === name);
  if (!stage) throw new Error(`No step gives a table called ${name}.`);
  return stage;
}

/** Passes a table through steps, first to last. */
export function pipe(table: ColumnTable, ...steps: ((table: ColumnTable) => ColumnTable)[]): ColumnTable {
  return steps.reduce((result, step) => step(result), table);
}
