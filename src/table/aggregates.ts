import { gather, isStored, numbersOf, type Stored } from './columns.js';
import { firstRowOfEachGroup, type GroupNumbers, numberByPair, numberByValue } from './group-numbers.js';

/** The group of each row that counts, and those rows' positions, unless they are all rows as stored. */
export interface GroupedRows extends GroupNumbers {
  rows?: Uint32Array;
}

/** What `op.mean('Rating')` returns. */
interface Op {
  name: string;
  fields: unknown[];
  toObject(): unknown;
}

type Aggregate = (column: Stored, groups: GroupedRows) => unknown[] | undefined;

const AGGREGATES = new Map<string, Aggregate>([
  ['sum', (column, groups) => addUp(column, groups, false)],
  ['mean', (column, groups) => addUp(column, groups, true)],
  ['array_agg_distinct', distinctValues],
]);

/**
 * The commonest aggregates of a plain column, in one array for all groups, where Arquero makes an object for each
 * group. The results are Arquero's, to the last bit. Nothing for any other expression.
 */
export function plainAggregate(
  expression: unknown,
  columnNamed: (name: string) => unknown,
): ((groups: GroupedRows) => unknown[] | undefined) | undefined {
  const { name, fields, toObject } = (expression ?? {}) as Op;
  if (typeof toObject !== 'function' || !Array.isArray(fields)) return undefined;
  if (name === 'count' && fields.length === 0) return countRows;
  const aggregate = AGGREGATES.get(name);
  const column = fields.length === 1 && typeof fields[0] === 'string' ? columnNamed(fields[0]) : undefined;
  if (!aggregate || !isStored(column)) return undefined;
  return (groups) => aggregate(groups.rows ? gather(column, groups.rows) : column, groups);
}

function countRows({ numbers, size }: GroupedRows): number[] {
  const counts = new Array(size).fill(0);
  for (let at = 0; at < numbers.length; at++) counts[numbers[at]]++;
  return counts;
}

function addUp(column: Stored, { numbers, size }: GroupedRows, isMean: boolean): unknown[] | undefined {
  const values = numbersOf(column);
  if (!values) return undefined;
  const totals = new Float64Array(size);
  const counts = new Uint32Array(size);
  for (let at = 0; at < numbers.length; at++) {
    const group = numbers[at];
    const value = values[at];
    if (Number.isNaN(value)) continue;
    counts[group]++;
    totals[group] += isMean ? (value - totals[group]) / counts[group] : value;
  }
  const results = new Array(size);
  for (let group = 0; group < size; group++) results[group] = counts[group] > 0 ? totals[group] : undefined;
  return results;
}

function distinctValues(column: Stored, { numbers, size }: GroupedRows): unknown[] | undefined {
  const byValue = numberByValue(column);
  if (!byValue) return undefined;
  const lists = new Array<unknown[] | undefined>(size);
  const firsts = firstRowOfEachGroup(numberByPair(byValue, { numbers, size }));
  for (let at = 0; at < firsts.length; at++) {
    const value = column.at(firsts[at]);
    if (value == null || Number.isNaN(value)) continue;
    const group = numbers[firsts[at]];
    // A list that is pushed to takes room for 17 items.
    if (lists[group]) lists[group].push(value);
    else lists[group] = [value];
  }
  return Array.from(lists, (list) => list ?? []);
}
