import { grouped, quoted } from '../../text.js';
import type { Layout } from '../layout.js';
import { LIMITS, tooLarge } from '../limits.js';
import type { NamedBytes } from '../named-bytes.js';
import type { Note } from '../notes.js';
import { NO_AIDS, type ReadingAids } from '../reading-aids.js';
import type { Header } from './header.js';
import { type Dialect, detectEscape, RecordReader } from './records.js';
import { joinRows, type Rows, readRows } from './rows.js';

/** The rows that have the right number of fields, as text. */
export interface SplitFile extends Rows {
  /** For each column of the layout, its name as this file's header spells it. */
  headings: string[];
}

export interface SplitJob {
  file: NamedBytes;
  dialect: Dialect;
  header: Header;
  fields: number[];
}

export interface SecondHalf {
  /** Where in the file the other thread starts. */
  start: number;
  /** Its rows, with lines counted from there. Nothing if it met a fault, which the first thread then meets too. */
  rows: Promise<Rows | undefined>;
  stop(): void;
}

const PROGRESS_FROM_BYTES = 50_000_000;

export async function splitFile(
  file: NamedBytes,
  layout: Layout,
  header: Header,
  aids: ReadingAids,
): Promise<SplitFile> {
  const dialect = { delimiter: header.delimiter, escape: detectEscape(file, header.delimiter) };
  const reader = new RecordReader(file, dialect);
  const { headings, notes } = readTop(reader, layout, header);
  const fields = layout.columns.map(({ type }, at) => (type ? header.fields[at] : -1));

  const size = file.bytes.length;
  const half = aids.startSecondHalf?.({ file, dialect, header, fields });
  const progress = (size > PROGRESS_FROM_BYTES ? aids : NO_AIDS).progress(
    `reading ${file.name}`,
    half?.start ?? size,
  );
  try {
    let rows = readRows(reader, header, fields, half?.start ?? size, progress.update);
    // The other thread's rows count only if it began where a record does, and not inside a quoted field.
    const second = reader.position === half?.start ? await half.rows : undefined;
    if (second) rows = joinRows(rows, second, reader.nextLine - 1);
    else if (half) rows = joinRows(rows, readRows(reader, header, fields, size), 0);
    if (rows.lines.length > LIMITS.rows)
      throw tooLarge(`${file.name} has more than ${grouped(LIMITS.rows)} rows`);
    return { ...rows, headings, notes: notes.concat(rows.notes) };
  } finally {
    half?.stop();
    progress.stop();
  }
}

/** Reads up to and including the header. */
function readTop(
  reader: RecordReader,
  layout: Layout,
  header: Header,
): { headings: string[]; notes: Note[] } {
  const notes: Note[] = [];
  while (reader.line < header.line && reader.next()) {
    if (reader.line === header.line) {
      return { headings: header.fields.map((field) => (field < 0 ? '' : reader.text(field).trim())), notes };
    }
    if (reader.isBlankFrom(0) || /^sep=/i.test(reader.text(0))) continue;
    notes.push({
      file: reader.name,
      line: reader.line,
      action: 'skipped',
      reason: `${quoted(reader.text(0))} stands above the header`,
    });
  }
  return { headings: layout.columns.map((column) => column.name), notes };
}
