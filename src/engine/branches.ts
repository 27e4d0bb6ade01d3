import type { Exercise } from './exercise.js';
import { type Stage, stagesFor } from './plan.js';

/** An input, and the steps that need no other one. It can be done apart from the rest of the plan. */
export interface Branch {
  input: string;
  stages: Stage[];
  /** Its tables that a result is, or that a step outside it takes. */
  gives: string[];
}

export function branchOf(exercise: Exercise, input: string): Branch {
  const { table, asTyped } = exercise.inputs[input];
  const wanted = exercise.results.map((result) => result.table);
  const needed = stagesFor(exercise.plan, wanted);
  const own = new Set(asTyped ? [table, asTyped.table] : [table]);
  const isSetting = (name: string) => Object.hasOwn(exercise.settings ?? {}, name);
  const stages: Stage[] = [];
  for (const stage of needed) {
    const tables = stage.from.filter((name) => !isSetting(name));
    if (tables.length === 0 || !tables.every((name) => own.has(name))) continue;
    own.add(stage.gives);
    stages.push(stage);
  }
  const taken = [...wanted, ...needed.flatMap((stage) => (stages.includes(stage) ? [] : stage.from))];
  return { input, stages, gives: [...own].filter((name) => taken.includes(name)) };
}

/**
 * The branch for a second core: of those that are worth it, the one with the fewest steps, since its tables have to
 * be copied back. None where the exercise looks at all of its inputs together.
 */
export function branchToHandOver(
  exercise: Exercise,
  isWorthIt: (input: string) => boolean,
): Branch | undefined {
  const inputs = Object.keys(exercise.inputs);
  if (exercise.inspect || exercise.printed || inputs.length < 2) return undefined;
  return inputs
    .filter(isWorthIt)
    .map((input) => branchOf(exercise, input))
    .filter(({ stages, gives }) => gives.every((name) => stages.some((stage) => stage.gives === name)))
    .sort((a, b) => a.stages.length - b.stages.length)[0];
}
