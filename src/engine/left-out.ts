import type { Note } from '../formats/notes.js';
import { valuesOf } from '../table/values.js';
import type { Input } from './input.js';

/** A note for each row of `input` whose key is not in `other`, and that an inner join therefore drops. */
export function noteUnmatched(
  input: Input,
  key: string,
  other: Iterable<unknown>,
  reason: (key: unknown) => string,
): Note[] {
  const known = new Set(other);
  const keys = valuesOf(input.table, key);
  const notes: Note[] = [];
  for (let row = 0; row < keys.length; row++) {
    if (!known.has(keys[row]))
      notes.push({ ...input.origin(row), action: 'left out', reason: reason(keys[row]) });
  }
  return notes;
}
