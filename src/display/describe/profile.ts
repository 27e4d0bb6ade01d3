import type { ColumnTable } from 'arquero';
import { identity, valuesOf } from '../../table/values.js';
import { typeOf } from '../cells.js';

/** One of a column's different values, with the number of rows that have it. */
export interface Tally {
  value: unknown;
  count: number;
}

export interface Profile {
  name: string;
  /** The types of its values, commonest first, with how many have each. */
  types: [string, number][];
  missing: { null: number; undefined: number; NaN: number };
  /** How many values are not missing. */
  filled: number;
  /** Commonest first, and otherwise in order of first appearance. */
  tallies: Tally[];
}

export function profileOf(table: ColumnTable, name: string): Profile {
  const missing = { null: 0, undefined: 0, NaN: 0 };
  const [plain, composite] = [new Map<unknown, Tally>(), new Map<unknown, Tally>()];
  for (const value of valuesOf(table, name)) {
    const time = value instanceof Date ? value.getTime() : undefined;
    if (value == null) missing[value === null ? 'null' : 'undefined']++;
    else if (Number.isNaN(time ?? value)) missing.NaN++;
    else {
      const [known, key] = typeof value === 'object' ? [composite, time ?? identity(value)] : [plain, value];
      const tally = known.get(key);
      if (tally) tally.count++;
      else known.set(key, { value, count: 1 });
    }
  }
  const tallies = [...plain.values(), ...composite.values()].sort((a, b) => b.count - a.count);
  const types = new Map<string, number>();
  for (const { value, count } of tallies) types.set(typeOf(value), (types.get(typeOf(value)) ?? 0) + count);
  return { name, types: [...types].sort((a, b) => b[1] - a[1]), missing, filled: rowsIn(tallies), tallies };
}

export function rowsIn(tallies: Tally[]): number {
  return tallies.reduce((sum, { count }) => sum + count, 0);
}
