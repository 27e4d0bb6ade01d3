import { callVerb, interceptVerbs } from '../table/intercept-verbs.js';
import { checkCall, checkStep } from './check-call.js';

/** Calls a learner's step, and throws a `Refusal` where a cell with the same code would get one. */
export function runAdvised<Inputs extends unknown[], Result>(
  step: (...inputs: Inputs) => Result,
  inputs: Inputs,
): Result {
  checkStep(step as never, inputs);
  return interceptVerbs(step, inputs, (call) => {
    checkCall(call);
    return callVerb(call.table, call.verb, ...call.args);
  });
}
