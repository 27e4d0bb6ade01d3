import type { ColumnTable } from 'arquero';
import { hasBeenSorted } from './columns.js';
import { callVerb, interceptVerbs, type Verb } from './intercept-verbs.js';
import { isTable } from './values.js';

export interface VerbCall {
  verb: Verb;
  args: unknown[];
  /** The table that the verb was called on, and then the tables among its arguments. */
  tables: ColumnTable[];
  /** `hasBeenSorted` of each table, as the verb found it. */
  wasSorted: boolean[];
  result: ColumnTable;
}

export interface Recording<Result = ColumnTable> {
  result: Result;
  /** In the order in which they ran, without those that one verb makes of another. */
  calls: VerbCall[];
}

/** Runs a step, and notes each verb that it calls. */
export function recordVerbs<Inputs extends unknown[], Result>(
  step: (...inputs: Inputs) => Result,
  ...inputs: Inputs
): Recording<Result> {
  const calls: VerbCall[] = [];
  const result = interceptVerbs(step, inputs, ({ table, verb, args }) => {
    const tables = [table, ...args.flat().filter(isTable)];
    const wasSorted = tables.map(hasBeenSorted);
    const result = callVerb(table, verb, ...args);
    calls.push({ verb, args, tables, wasSorted, result });
    return result;
  });
  return { result, calls };
}
