import type { ColumnTable } from 'arquero';
import { InputError } from '../errors.js';
import { type CsvFormat, encodeCsv } from '../formats/csv/write.js';
import { NOTES_FILE, type Note, notesTable } from '../formats/notes.js';
import { host } from '../host/index.js';
import type { Schema } from '../table/types.js';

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
  for (const [{ file, schema }, table] of results) {
    const absent = Object.keys(schema).filter((name) => table.columnIndex(name) < 0);
    if (absent.length > 0) throw new InputError(`The table for ${file} has no column ${absent.join(', ')}.`);
  }

  // Parquet starts first, so that another thread can compress it while this one makes the CSV.
  const parquet = results.some(([{ csv }]) => !csv) ? await import('../formats/parquet/write.js') : undefined;
  const compressing = results.map(([{ schema, csv }, table]) =>
    csv ? undefined : parquet?.encodeParquet(table, schema),
  );
  const texts = results.map(
    ([{ file, schema, csv }, table]) => csv && encodeCsv(file, table.select(Object.keys(schema)), csv),
  );
  const compressed = await Promise.all(compressing);
  const notes = inputNotes.concat(texts.flatMap((text) => text?.notes ?? []));

  const files = results.map(([{ file }], at): [string, Uint8Array] => [
    file,
    texts[at]?.bytes ?? (compressed[at] as Uint8Array),
  ]);
  files.push([NOTES_FILE, encodeCsv(NOTES_FILE, notesTable(notes), { delimiter: ',' }).bytes]);
  await host.write(folder, files, inputs);
  return notes;
}
