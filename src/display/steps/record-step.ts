import type { ColumnTable } from 'arquero';
import { notATable } from '../../table/not-a-table.js';
import { type Recording, recordVerbs } from '../../table/record-verbs.js';
import { isTable } from '../../table/values.js';

/** Runs a step that someone has asked to see, and says what is wrong where there is nothing to show. */
export function recordStep<Others extends unknown[]>(
  step: (table: ColumnTable, ...others: Others) => ColumnTable,
  table: ColumnTable,
  ...others: Others
): Recording {
  if (typeof step !== 'function' || !isTable(table))
    throw new TypeError('Give the step itself and then its table, as in `t => t.dedupe(), orders`.');
  const recording = recordVerbs(step, table, ...others);
  if (!isTable(recording.result)) throw new TypeError(notATable(recording.result));
  return recording;
}
