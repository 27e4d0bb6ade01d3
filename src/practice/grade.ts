import { Refusal } from '../advice/refusal.js';
import { runAdvised } from '../advice/run-advised.js';
import type { Exam, Trial } from './exam.js';
import type { Flaw, Inputs } from './judge.js';
import { quietly } from './quietly.js';
import type { Answer } from './settled-task.js';
import { shrink } from './shrink.js';
import { TODO } from './todo.js';

export interface Failure {
  /** The first trial that the answer failed. */
  trial: Trial;
  /** Those of the trial's rows on which it fails. */
  inputs: Inputs;
  flaw: Flaw;
}

export type Grade = 'not attempted' | 'passed' | Failure;

/** Weighing every doubt takes a dozen runs, so more rows than this are first cut down by plain comparison. */
const FEW_ROWS = 30;

export function firstFailure(exam: Exam, answer: Answer): Failure | undefined {
  const { judge } = exam;
  const differs = (inputs: Inputs) =>
    inputs.every((table) => table.numRows() > 0) &&
    !judge.agree(judge.run(answer, inputs), judge.expected(inputs));
  for (const trial of exam.trials) {
    if (trial.isAllTheData) {
      if (!differs(trial.inputs)) continue;
      const inputs = shrink(trial.inputs, (fewer) => exam.admitted(fewer, differs), FEW_ROWS);
      const flaw = judge.flawOf(answer, inputs);
      if (flaw) return { trial, inputs, flaw };
    }
    const flaw = judge.flawOf(answer, trial.inputs, trial.isAllTheData);
    if (flaw) return { trial, inputs: trial.inputs, flaw };
  }
  return undefined;
}

/** A failure comes with the least rows on which the answer still fails. */
export function grade(exam: Exam, answer: Answer): Grade {
  const trial = exam.example;
  const advised = exam.judge.run((...tables) => runAdvised(answer, tables), trial.inputs);
  if ('returned' in advised && advised.returned === TODO) return 'not attempted';
  const failure = quietly(() => firstFailure(exam, answer));
  if (!failure) return 'passed';
  if ('thrown' in advised && advised.thrown instanceof Refusal)
    return { trial, inputs: trial.inputs, flaw: advised };

  let { flaw } = failure;
  const failsAlike = (inputs: Inputs): boolean => {
    const found = exam.judge.flawOf(answer, inputs);
    if (!found || 'difference' in found !== 'difference' in flaw) return false;
    flaw = found;
    return true;
  };
  const inputs = quietly(() => shrink(failure.inputs, (fewer) => exam.admitted(fewer, failsAlike)));
  return { ...failure, inputs, flaw };
}
