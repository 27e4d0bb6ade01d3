import type { Known } from '../../engine/known-mistakes.js';
import { mistake } from '../../engine/mistake.js';
import { mutantsOf } from '../../engine/mutants/index.js';
import type { Stage } from '../../engine/plan.js';
import type { Variation } from '../../engine/variation.js';
import { misreadNumbers } from './misread-numbers.js';

const misread = new WeakMap<Known, Variation[]>();
const made = new WeakMap<Known, Map<Stage, Variation[]>>();

/** A step's mutants, as candidates beside the declared mistakes. */
export function mutantVariations(known: Known, stage: Stage): Variation[] {
  const byStage = made.get(known) ?? new Map<Stage, Variation[]>();
  made.set(known, byStage);
  if (!byStage.has(stage)) byStage.set(stage, variationsAt(stage, known));
  return byStage.get(stage) as Variation[];
}

/** All that is worth a guess in these steps, and in reading the inputs. */
export function guessesAt(known: Known, stages: Stage[]): Variation[] {
  if (!misread.has(known)) misread.set(known, misreadNumbers(known.loaded));
  return [...(misread.get(known) ?? []), ...stages.flatMap((stage) => mutantVariations(known, stage))];
}

function variationsAt({ step, from, gives }: Stage, { plan }: Known): Variation[] {
  const inputs = from.map((name) => plan.table(name, []));
  return mutantsOf(step, inputs).map((mutant) => {
    const what = `In the step ${step.name || `that gives ${gives}`}: ${mutant.sentence.replace(/^T/, 't')}`;
    const id = mutant.kind.startsWith('verb-') ? mutant.kind : `wrong-${mutant.kind}`;
    const run = mutant.step;
    return { mistake: mistake(id, { what }), what, when: 'instead', step, run, usual: true, isGuess: true };
  });
}
