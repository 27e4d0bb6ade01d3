import { type Mistake, mistakesOf } from './mistake.js';
import type { Loaded } from './read-exercise.js';
import { type Misreadings, misreadingsOf } from './reading-mistakes.js';
import { type Variation, variationsOf } from './variation.js';
import { VariedPlan } from './varied-plan.js';

/** An exercise on its data, ready to be run with its declared mistakes and the usual ways of misreading. */
export interface Known extends Pick<Misreadings, 'scrambled'> {
  loaded: Loaded;
  mistakes: Mistake[];
  variations: Variation[];
  plan: VariedPlan;
}

export async function knownMistakesOf(loaded: Loaded): Promise<Known> {
  const { exercise, tables, settings } = loaded;
  const mistakes = await mistakesOf(exercise);
  const { variations, reread, scrambled } = misreadingsOf(loaded, mistakes);
  return {
    loaded,
    mistakes,
    variations: [...variations, ...variationsOf(mistakes, exercise.plan)],
    plan: new VariedPlan(exercise.plan, { ...tables, ...settings }, reread),
    scrambled,
  };
}
