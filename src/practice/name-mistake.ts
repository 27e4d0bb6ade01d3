import type { Mutant } from '../engine/mutants/index.js';
import type { Exam, Trial } from './exam.js';
import type { Inputs, Outcome } from './judge.js';
import type { Answer } from './settled-task.js';

/** A few rows can fit a mistake by chance, so a mutant must do as the answer does on this many more inputs. */
const CONFIRMING_TRIALS = 40;

/** Gives a test of whether some code does just what a failing answer does, there and on further trials. */
export function reproduces({ judge }: Exam, answer: Answer, failing: Inputs, trials: Trial[]) {
  const outcomes = new Map<Inputs, Outcome>();
  const doesTheSame = (code: Answer, inputs: Inputs): boolean => {
    const yours = outcomes.get(inputs) ?? judge.run(answer, inputs);
    outcomes.set(inputs, yours);
    if (!('table' in yours) || judge.agree(yours, judge.run(code, inputs))) return true;
    return inputs !== failing && judge.isOpen(inputs);
  };
  return (code: Answer) =>
    [failing, ...trials.map(({ inputs }) => inputs)].every((it) => doesTheSame(code, it));
}

export function mutantBehind(exam: Exam, answer: Answer, failing: Inputs): Mutant | undefined {
  const trials = exam.trials.filter((trial) => !trial.isAllTheData).slice(0, CONFIRMING_TRIALS);
  const isSame = reproduces(exam, answer, failing, trials);
  return exam.mutants().find(({ step }) => isSame(step as Answer));
}
