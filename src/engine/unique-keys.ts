import { InputError } from '../errors.js';
import type { Note } from '../formats/notes.js';
import { identity, rowIdentities, valuesOf } from '../table/values.js';
import type { Input } from './input.js';

/** For a look-up table: sets aside rows that only repeat another, and refuses two that disagree about a key. */
export function withUniqueKey(input: Input, key: string, rule: string): Input {
  const { table, origin } = input;
  const rows = rowIdentities(table, table.columnNames());
  const firstRows = new Map<unknown, number>();
  const notes: Note[] = [];
  valuesOf(table, key).forEach((value, row) => {
    const first = firstRows.get(value);
    if (first === undefined) {
      firstRows.set(value, row);
      return;
    }
    const { file, line } = origin(row);
    if (rows[first] !== rows[row]) {
      throw new InputError(
        `${file}, lines ${origin(first).line} and ${line}: ${key} ${identity(value)} is listed twice, ` +
          `differently, but ${rule}. Remove one of the lines.`,
      );
    }
    notes.push({ file, line, action: 'set aside', reason: `it repeats line ${origin(first).line}` });
  });
  const kept = [...firstRows.values()];
  return {
    ...input,
    table: table.reify(kept),
    origin: (row) => origin(kept[row]),
    notes: [...input.notes, ...notes],
  };
}
