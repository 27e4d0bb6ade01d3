import { quoted } from '../../text.js';
import type { CollectJob } from '../detect/collect.js';
import type { Layout } from '../layout.js';
import type { Note } from '../notes.js';
import { NO_AIDS, type ReadingAids } from '../reading-aids.js';
import type { Header } from './header.js';
import type { Pieces } from './pieces.js';
import { type Dialect, RecordReader } from './records.js';
import { joinRows, type Rows, type RowsJob, readRows } from './rows.js';

export interface SecondHalf<Result = Rows> {
  /** Where in the file the other thread starts. */
  start: number;
  /** Its rows, with lines counted from there. Nothing if it met a fault, which the first thread then meets too. */
  rows: Promise<Result | undefined>;
}

/** A file on disk. */
export interface OpenFile extends Pieces {
  /** Has another thread read the end of a large file. */
  startSecondHalf?<Result = Rows>(
    job: RowsJob | CollectJob,
    task?: 'read' | 'collect',
  ): SecondHalf<Result> | undefined;
  close?(): void;
}

const PROGRESS_FROM_BYTES = 50_000_000;

/** The rows below the header as text, or nothing if the file has to be read whole. */
export async function splitFile(
  file: OpenFile,
  layout: Layout,
  header: Header,
  dialect: Dialect,
  aids: ReadingAids,
): Promise<Rows | undefined> {
  const top = readTop(file, header, dialect);
  const plans = layout.columns.map(({ type, range }, at) => {
    if (!type || header.fields[at] < 0) return undefined;
    const readsDigits = type.readsDigits === true && !range;
    return { field: header.fields[at], readsDigits, keepLineBreaks: layout.keepLineBreaks ?? false };
  });
  const job = { dialect, header, plans, ...top.next, end: file.size };

  const half = file.startSecondHalf?.(job);
  const end = half?.start ?? file.size;
  const progress = (file.size > PROGRESS_FROM_BYTES ? aids : NO_AIDS).progress(`reading ${file.name}`, end);
  try {
    let rows = readRows(file, { ...job, end }, progress.update);
    if (rows && half) {
      // The other thread's rows count only if it began where a record does, and not inside a quoted field.
      const theirs = rows.next.start === half.start ? await half.rows : undefined;
      const rest = theirs ?? readRows(file, { ...job, ...rows.next });
      rows = rest && joinRows(rows, rest, theirs ? rows.next.line - 1 : 0);
    }
    return rows && { ...rows, notes: top.notes.concat(rows.notes) };
  } finally {
    progress.stop();
  }
}

/** Reads up to and including the header. */
function readTop(file: Pieces, header: Header, dialect: Dialect): Pick<Rows, 'notes' | 'next'> {
  const reader = new RecordReader({ ...file, bytes: file.from(0) as Uint8Array }, dialect);
  const notes: Note[] = [];
  while (reader.line < header.line && reader.next() && reader.line < header.line) {
    if (reader.isBlankFrom(0) || /^sep=/i.test(reader.text(0))) continue;
    const reason = `${quoted(reader.text(0))} stands above the header`;
    notes.push({ file: file.name, line: reader.line, action: 'skipped', reason });
  }
  return { notes, next: { start: reader.position, line: reader.nextLine } };
}
