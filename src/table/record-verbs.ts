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

export interface VerbCall {
  verb: Verb;
  args: unknown[];
  /** The table that the verb was called on, and then the tables among its arguments. */
  tables: ColumnTable[];
  /** Arquero sorts lazily, and some verbs follow a table's order only once it has been sorted. */
  wasSorted: boolean[];
  result: ColumnTable;
}

export interface Recording<Result = ColumnTable> {
  result: Result;
  /** In the order in which they ran, without those that one verb makes of another. */
  calls: VerbCall[];
}

type Method = (this: ColumnTable, ...args: unknown[]) => unknown;
type Methods = Record<Verb, Method>;

/**
 * Runs a step, and notes each verb that it calls. The verbs are watched on the tables' classes for just that
 * long, so tables that the step makes itself, or takes from outside, are seen as well as its inputs.
 */
export function recordVerbs<Inputs extends unknown[], Result>(
  step: (...inputs: Inputs) => Result,
  ...inputs: Inputs
): Recording<Result> {
  const calls: VerbCall[] = [];
  let isInsideVerb = false;
  const watched = (verb: Verb, method: Method): Method =>
    function (...args) {
      if (isInsideVerb) return method.apply(this, args);
      const tables = [this, ...args.flat().filter(isTable)];
      const wasSorted = tables.map((table) => Reflect.get(table, '_index') != null);
      isInsideVerb = true;
      try {
        const result = method.apply(this, args);
        if (isTable(result)) calls.push({ verb, args, tables, wasSorted, result });
        return result;
      } finally {
        isInsideVerb = false;
      }
    };

  const originals = prototypesOf(inputs.filter(isTable)).flatMap((owner) =>
    VERBS.filter((verb) => Object.hasOwn(owner, verb)).map((verb) => ({ owner, verb, method: owner[verb] })),
  );
  for (const { owner, verb, method } of originals) owner[verb] = watched(verb, method);
  try {
    return { result: step(...inputs), calls };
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
