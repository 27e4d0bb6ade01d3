import { join } from 'node:path';
import type { ColumnTable } from 'arquero';
import type { Schema } from '../table/types.js';
import { type CsvFormat, encodeCsv } from './csv/write.js';
import { InputError } from './errors.js';
import { NOTES_FILE, type Note, notesTable } from './notes.js';
import { assertReplaceable, writeAside, writeDurably } from './staging.js';

export interface ResultFile {
  file: string;
  schema: Schema;
  /** Left out for gzip Parquet. */
  csv?: CsvFormat;
}

/** Writes results and their notes into a folder, all or none. Returns the notes, with those of the writing. */
export async function writeResults(
  folder: string,
  results: [ResultFile, ColumnTable][],
  inputNotes: Note[],
  inputs: string[],
): Promise<Note[]> {
  assertReplaceable(folder, [...results.map(([{ file }]) => file), NOTES_FILE], inputs);
  let notes = inputNotes;
  await writeAside(folder, async (staging) => {
    for (const [{ file, schema, csv }, table] of results) {
      const absent = Object.keys(schema).filter((name) => table.columnIndex(name) < 0);
      if (absent.length) throw new InputError(`The table for ${file} has no column ${absent.join(', ')}.`);
      if (csv) {
        const encoded = encodeCsv(file, table.select(Object.keys(schema)), csv);
        notes = notes.concat(encoded.notes);
        writeDurably(join(staging, file), encoded.bytes);
      } else {
        const { encodeParquet } = await import('./parquet/write.js');
        writeDurably(join(staging, file), encodeParquet(table, schema));
      }
    }
    writeDurably(
      join(staging, NOTES_FILE),
      encodeCsv(NOTES_FILE, notesTable(notes), { delimiter: ',' }).bytes,
    );
  });
  return notes;
}
