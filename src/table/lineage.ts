import type { ColumnTable } from 'arquero';
import type { Verb } from './intercept-verbs.js';
import type { VerbCall } from './record-verbs.js';
import { rowIdentities } from './values.js';
import { numbered, readTags, type Sources, sourcesOf } from './verb-sources.js';

const STACKING: Verb[] = ['concat', 'union'];

/**
 * For each row of `to`, the rows of `from` that went into it through the recorded verbs. Gives nothing
 * unless verbs lead from the one to the other, as when the rows went through plain JavaScript.
 */
export function lineageOf(calls: VerbCall[], from: ColumnTable, to: ColumnTable): Sources | undefined {
  const lineages = new Map([[from, Array.from({ length: from.numRows() }, (_, row) => [row])]]);
  for (const call of callsLeadingTo(calls, to)) {
    if (lineages.has(call.result) || !call.tables.some((table) => lineages.has(table))) continue;
    const sides = sourcesOf(call).flatMap((sources, at) => {
      const earlier = lineages.get(call.tables[at]);
      return earlier ? [sources.map((rows) => distinct(rows.map((row) => earlier[row])))] : [];
    });
    const lineage = sides[0].map((_, row) => {
      const origins = sides.map((side) => side[row]);
      // A row that is joined to a summary of its own table is still that row.
      return STACKING.includes(call.verb) ? distinct(origins) : (origins.find((rows) => rows.length) ?? []);
    });
    lineages.set(call.result, lineage);
  }
  return lineages.get(to);
}

/**
 * The same for a step that takes its rows through plain JavaScript. It runs again on numbered rows, which
 * tells their lineage if the numbers come through and change nothing else.
 */
export function lineageThroughCode(
  step: (table: ColumnTable) => ColumnTable,
  from: ColumnTable,
  to: ColumnTable,
): Sources | undefined {
  try {
    const again = step(numbered(from, 0));
    const [found, wanted] = [again, to].map((table) => rowIdentities(table, to.columnNames()).join());
    return found === wanted ? readTags(again, 0) : undefined;
  } catch {
    return undefined;
  }
}

/** The calls that a table was made by, in their order. */
export function callsLeadingTo(calls: VerbCall[], table: ColumnTable): VerbCall[] {
  const needed = new Set([table]);
  for (const call of calls.toReversed())
    if (needed.has(call.result)) for (const input of call.tables) needed.add(input);
  return calls.filter((call) => needed.has(call.result));
}

function distinct(lists: number[][]): number[] {
  return lists.length === 1 ? lists[0] : [...new Set(lists.flat())].sort((a, b) => a - b);
}
