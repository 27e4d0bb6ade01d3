import type { Note } from '../formats/notes.js';
import { getterOf } from '../table/columns.js';
import type { Input } from './input.js';

/** A note for each row of `input` whose key is not in `other`, and that an inner join therefore drops. */
export function noteUnmatched(
  input: Input,
  key: string,
  other: Iterable<unknown>,
  reason: (key: unknown) => string,
): Note[] {
  const known = new Set(other);
  const keyAt = getterOf(input.table.column(key) as unknown[]);
  const notes: Note[] = [];
  for (let row = 0, rows = input.table.numRows(); row < rows; row++) {
    if (!known.has(keyAt(row)))
      notes.push({ ...input.origin(row), action: 'left out', reason: reason(keyAt(row)) });
  }
  return notes;
}
