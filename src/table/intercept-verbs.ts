import { ColumnTable } from 'arquero';
import { isTable } from './values.js';
import { WorkbookTable } from './workbook-table.js';

/** The methods of a table that give a table. */
export const VERBS = [
  'derive',
  'select',
  'rename',
  'relocate',
  'spread',
  'impute',
  'assign',
  'params',
  'filter',
  'dedupe',
  'slice',
  'sample',
  'orderby',
  'unorder',
  'reify',
  'unroll',
  'fold',
  'groupby',
  'ungroup',
  'rollup',
  'count',
  'pivot',
  'reduce',
  'join',
  'join_left',
  'join_right',
  'join_full',
  'cross',
  'lookup',
  'semijoin',
  'antijoin',
  'concat',
  'union',
  'intersect',
  'except',
] as const;

export type Verb = (typeof VERBS)[number];

/** A verb that a step is about to call. */
export interface PendingCall {
  table: ColumnTable;
  verb: Verb;
  args: unknown[];
}

type Method = (this: ColumnTable, ...args: unknown[]) => unknown;
type Methods = Record<Verb, Method>;

export function callVerb(table: ColumnTable, verb: Verb, ...args: unknown[]): ColumnTable {
  return Reflect.apply(table[verb], table, args);
}

/**
 * Runs a step with `onVerb` in place of each verb that it calls. Verbs called within `onVerb` are the real ones.
 * The tables' classes are changed for just that long: unlike a proxy around the inputs, that also catches
 * tables which the step makes itself or takes from outside.
 */
export function interceptVerbs<Inputs extends unknown[], Result>(
  step: (...inputs: Inputs) => Result,
  inputs: Inputs,
  onVerb: (call: PendingCall) => ColumnTable,
): Result {
  let isInsideVerb = false;
  const intercepted = (verb: Verb, method: Method): Method =>
    function (...args) {
      const onlyReads = verb === 'params' && args.length === 0;
      if (isInsideVerb || onlyReads) return method.apply(this, args);
      isInsideVerb = true;
      try {
        return onVerb({ table: this, verb, args });
      } finally {
        isInsideVerb = false;
      }
    };

  const originals = prototypesOf(inputs.filter(isTable)).flatMap((owner) =>
    VERBS.filter((verb) => Object.hasOwn(owner, verb)).map((verb) => ({ owner, verb, method: owner[verb] })),
  );
  for (const { owner, verb, method } of originals) owner[verb] = intercepted(verb, method);
  try {
    return step(...inputs);
  } finally {
    for (const { owner, verb, method } of originals) owner[verb] = method;
  }
}

/** A notebook may have a copy of Arquero of its own, so the inputs say which classes to watch. */
function prototypesOf(tables: ColumnTable[]): Methods[] {
  const prototypes = new Set<Methods>();
  for (const start of [ColumnTable.prototype, WorkbookTable.prototype, ...tables])
    for (let owner = start; owner; owner = Object.getPrototypeOf(owner))
      prototypes.add(owner as unknown as Methods);
  return [...prototypes];
}
