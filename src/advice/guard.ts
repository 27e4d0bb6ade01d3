import { ColumnTable } from 'arquero';
import { VERBS } from '../table/intercept-verbs.js';
import { WorkbookTable } from '../table/workbook-table.js';
import { checkCall, type Lookup, seeVariables } from './check-call.js';

type Method = (this: ColumnTable, ...args: unknown[]) => unknown;

/** The frame of the code that called `verb`. Only V8 can leave the frames above it out. */
function callerOf(verb: Method): string {
  const trace = { stack: '' };
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = 1;
  Error.captureStackTrace?.(trace, verb);
  Error.stackTraceLimit = limit;
  return trace.stack.split('\n').find((line) => /:\d+/.test(line)) ?? '';
}

/**
 * Has a verb that a cell calls check that call first, when the table and the function are no longer in doubt.
 * It then throws a `Refusal`, or does just what Arquero does. Libraries' calls are left alone: the workbook's
 * own mistaken steps are wrong on purpose.
 */
export function guardCells(lookup: Lookup, scriptName: string): void {
  seeVariables(lookup);
  for (const { prototype } of [ColumnTable, WorkbookTable]) {
    const methods = prototype as unknown as Record<string, Method>;
    for (const verb of VERBS.filter((name) => Object.hasOwn(methods, name))) {
      const original = methods[verb];
      const guarded: Method = function (...args) {
        if (callerOf(guarded).includes(scriptName)) checkCall({ table: this, verb, args });
        return original.apply(this, args);
      };
      methods[verb] = guarded;
    }
  }
}
