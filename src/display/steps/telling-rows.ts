import { firstRows } from '../cells.js';
import { affectedFamilies } from './change.js';
import type { Stage } from './stages.js';

const SMALL_TABLE = 10;
const ROWS_OF_LARGE_TABLE = 8;
const RELATIVES = 3;

/** The rows to show of each table: all of a small one, and of large ones the same few examples throughout. */
export function tellingRows(stages: Stage[]): Map<Stage, number[]> {
  const chosen = new Map(stages.map((stage) => [stage, new Set<number>()]));
  const choose = (stage: Stage, row: number, direction: 'back' | 'on'): void => {
    const rows = chosen.get(stage);
    if (!rows || (rows.size >= ROWS_OF_LARGE_TABLE && !rows.has(row))) return;
    const isNew = !rows.has(row);
    rows.add(row);
    // Going on too, since a row may have gained a partner on the way.
    for (const { from, sources } of isNew ? stage.inputs : [])
      for (const source of sources[row].slice(0, RELATIVES)) choose(from, source, 'back');
    for (const { to, targets } of direction === 'on' ? stage.uses : [])
      for (const target of targets[row].slice(0, RELATIVES)) choose(to, target, 'on');
  };

  for (const stage of stages) {
    for (const { before, after } of stage.made ? affectedFamilies(stage.made.change, 1) : []) {
      if (after.length === 0) choose(stage.inputs[0].from, before[0], 'back');
      for (const row of after.slice(0, RELATIVES)) choose(stage, row, 'on');
    }
  }
  for (const stage of stages.toReversed()) {
    const isSmall = stage.table.numRows() <= SMALL_TABLE;
    const wanted = isSmall ? SMALL_TABLE : stage.uses.length === 0 ? RELATIVES : 0;
    for (const row of firstRows(stage.table, wanted)) choose(stage, row, 'back');
  }

  return new Map(
    [...chosen].map(([stage, rows]) => {
      if (stage.table.numRows() <= SMALL_TABLE) return [stage, firstRows(stage.table, SMALL_TABLE)];
      return [stage, rows.size ? [...rows].sort((a, b) => a - b) : firstRows(stage.table, RELATIVES)];
    }),
  );
}
