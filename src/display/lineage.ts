import type { ColumnTable } from 'arquero';
import { identity, positionsByKey, rowIdentities, valuesOf } from '../table/values.js';

/** Rows before a step and the rows after it that they became. Either side may be empty. */
export interface Family {
  before: number[];
  after: number[];
}

const TAG = '__row_before_step';

/** Works out which rows a step dropped, merged or multiplied, without knowing what the step does. */
export function findFamilies(
  before: ColumnTable,
  after: ColumnTable,
  step: (table: ColumnTable) => ColumnTable,
): Family[] {
  return familiesByTag(before, after, step) ?? familiesByValue(before, after);
}

/** Runs the step again on numbered rows. That is exact, if the numbers come through and change nothing. */
function familiesByTag(
  before: ColumnTable,
  after: ColumnTable,
  step: (table: ColumnTable) => ColumnTable,
): Family[] | undefined {
  const numbers = Array.from({ length: before.numRows() }, (_, row) => row);
  let tagged: ColumnTable;
  try {
    const tags = new Array(before.totalRows());
    before.indices().forEach((index, row) => {
      tags[index] = row;
    });
    tagged = step(
      before.create({ data: { ...before.data(), [TAG]: tags }, names: [...before.columnNames(), TAG] }),
    );
  } catch {
    return undefined;
  }
  if (tagged.columnIndex(TAG) < 0 || tagged.numRows() !== after.numRows()) return undefined;
  const descendants = positionsByKey(valuesOf(tagged, TAG));
  const added = [...(descendants.get(undefined) ?? []), ...(descendants.get(null) ?? [])];
  return [
    ...numbers.map((row) => ({ before: [row], after: descendants.get(row) ?? [] })),
    ...added.map((row) => ({ before: [], after: [row] })),
  ];
}

/** Matches rows on the columns that the step carried over unchanged. */
function familiesByValue(before: ColumnTable, after: ColumnTable): Family[] {
  let keys = before.columnNames().filter((name) => {
    if (after.columnIndex(name) < 0) return false;
    const known = new Set([...new Set(valuesOf(before, name))].map(identity));
    return [...new Set(valuesOf(after, name))].every((value) => known.has(identity(value)));
  });
  for (;;) {
    const sources = positionsByKey(rowIdentities(before, keys));
    const results = positionsByKey(rowIdentities(after, keys));
    // A column of sums can hold only old values by chance. Such columns come last, so drop from the end.
    if (keys.length > 0 && [...results.keys()].some((key) => !sources.has(key))) {
      keys = keys.slice(0, -1);
      continue;
    }
    const everyKey = new Set([...sources.keys(), ...results.keys()]);
    return [...everyKey].flatMap((key) => {
      const family = { before: sources.get(key) ?? [], after: results.get(key) ?? [] };
      if (family.before.length !== family.after.length) return [family];
      return family.before.map((row, at) => ({ before: [row], after: [family.after[at]] }));
    });
  }
}
