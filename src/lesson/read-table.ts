import type { ColumnTable } from 'arquero';
import { readInput } from '../engine/input.js';
import { InputError } from '../errors.js';
import type { ReadOptions } from '../formats/layout.js';
import { type Note, summarizeNotes } from '../formats/notes.js';
import { date } from '../formats/values/dates.js';
import { integer, number } from '../formats/values/numbers.js';
import { properName, text } from '../formats/values/text.js';
import { printable } from '../text.js';

const TYPES = { text, name: properName, number, integer, date };

/** `name` is text in which `null` and `NaN` are ordinary words. */
export type ColumnType = keyof typeof TYPES;

export interface ReadTableOptions extends ReadOptions {
  /** Receives what was set aside or defaulted. Without it, a summary goes to standard error. */
  onNotes?(notes: Note[]): void;
}

/** Reads the named columns of a CSV file, from a path, a pattern or a URL, with the types that you declare. */
export async function readTable(
  source: string,
  types: Record<string, ColumnType>,
  options: ReadTableOptions = {},
): Promise<ColumnTable> {
  const columns = Object.entries(types).map(([name, type]) => {
    if (!Object.hasOwn(TYPES, type)) {
      throw new InputError(
        `Column ${name} has the type ${type}. The types are ${Object.keys(TYPES).join(', ')}.`,
      );
    }
    return { name, type: TYPES[type] };
  });
  if (columns.length === 0) throw new InputError('Name at least one column, with its type.');
  const { table, notes } = await readInput(
    [source],
    { description: 'the table you declared', columns },
    options,
  );
  if (options.onNotes) options.onNotes(notes);
  else for (const line of summarizeNotes(notes)) console.error(printable(line));
  return table;
}
