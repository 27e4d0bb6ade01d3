import { counted, quoted } from '../../text.js';
import type { Pieces } from '../csv/pieces.js';
import { hasEscapedQuote, RecordReader } from '../csv/records.js';
import { assertTableSize, LIMITS } from '../limits.js';
import type { Note } from '../notes.js';
import { Batch } from './batch.js';
import { GrowingList } from './growing-list.js';
import { PlainCells, type PlainKind, type PlainRun } from './plain-cells.js';
import { isQuoted } from './quoting.js';
import type { RowShape } from './shape.js';
import { TextCells, type TextRun } from './text-cells.js';

/** The rows that start between two positions of a file. It is plain data, so any thread can do it. */
export interface CollectJob {
  shape: RowShape;
  /** For each field, how to read it, if at all. */
  kinds: (PlainKind | 'text' | undefined)[];
  /** The byte of the decimal mark, or -1. */
  mark: number;
  start: number;
  end: number;
  /** Where the last run of the file ends. This one's lists leave room for the rows up to there. */
  lastEnd: number;
  /** The line at `start`. */
  line: number;
}

export interface Collected {
  columns: (PlainRun | TextRun | undefined)[];
  rows: number;
  /** Pairs of a row and its line. Any other row starts one line below the row before it. */
  lines: Int32Array;
  notes: Note[];
  /** Where the next run starts. */
  next: { start: number; line: number };
}

const MAX_MISSHAPEN_ROWS = 100_000;

/** Collects the sound rows, and notes any other. Gives nothing where only the whole file can settle how to read it. */
export function collectRows(file: Pieces, job: CollectJob): Collected | undefined {
  const { shape, kinds, mark } = job;
  const reader = new RecordReader(
    { name: file.name, sheet: file.sheet, bytes: new Uint8Array() },
    shape.dialect,
  );
  const batch = new Batch(reader, shape, file.sheet !== undefined);
  const columns = kinds.map(
    (kind) =>
      kind &&
      (kind === 'text'
        ? new TextCells(batch, shape)
        : new PlainCells(batch, kind, mark, shape.quotesMeanText)),
  );
  const lines = new GrowingList(Int32Array);
  const notes: Note[] = [];
  let { start } = job;
  let rows = 0;
  reader.nextLine = job.line;

  const handOver = (): void => {
    rows += batch.rows;
    assertTableSize(file.name, rows, rows * shape.width);
    const share = (start + reader.position - job.start) / (job.lastEnd - job.start);
    const mostRows = Math.min(LIMITS.rows, LIMITS.cells / shape.width);
    batch.growth = Math.max(1.1, Math.min(1.1 / share, mostRows / rows));
    for (let field = 0; field < columns.length; field++) columns[field]?.add(field);
    lines.add(batch, batch.scanner.jumps.value, batch.scanner.jumpCount.value * 2);
  };
  const isHopeful = () => notes.length < MAX_MISSHAPEN_ROWS + rows * 2;

  while (start < job.end && isHopeful()) {
    const piece = file.from(start);
    if (!piece) return undefined;
    reader.turnTo(piece, start + piece.length >= file.size);
    batch.open(0);
    const end = Math.min(job.end - start, piece.length);
    const faults = notes.length;
    try {
      while (reader.position < end && isHopeful()) {
        if (batch.isFull) {
          handOver();
          batch.open(reader.position);
        }
        batch.addPlain(end);
        const recordStart = reader.position;
        if (batch.isFull) continue;
        if (recordStart >= end || !reader.next()) break;
        if (!isSound(reader, shape, notes)) continue;
        if (reader.position > batch.end) {
          handOver();
          batch.open(recordStart);
        }
        batch.addRecord();
      }
    } catch (error) {
      if (file.isWhole || !hasEscapedQuote(piece)) throw error;
      return undefined;
    }
    if (reader.position === 0 || (!file.isWhole && notes.length > faults && hasEscapedQuote(piece)))
      return undefined;
    handOver();
    start += reader.position;
  }
  return {
    columns: columns.map((column) => column?.finish()),
    rows,
    lines: lines.finish(),
    notes,
    next: { start, line: reader.nextLine },
  };
}

export function lineOf({ lines }: Collected, row: number): number {
  let at = lines.length - 2;
  while (lines[at] > row) at -= 2;
  return lines[at + 1] + row - lines[at];
}

function isSound(reader: RecordReader, shape: RowShape, notes: Note[]): boolean {
  const { width, paddedWidth, endsEarly, quotesMeanText, headings } = shape;
  const count = reader.fieldCount;
  const note = (action: Note['action'], reason: string) =>
    notes.push({ file: reader.name, line: reader.line, action, reason });
  // A row of nothing but nulls is told from an empty line by its quotes.
  if (
    reader.isBlankFrom(0) &&
    !(quotesMeanText && count === width && reader.texts().some((_, at) => isQuoted(reader, at)))
  )
    return false;
  if (count < width ? !endsEarly : count > width && (count > paddedWidth || !reader.isBlankFrom(width))) {
    note('set aside', `${quoted(reader.text(0).trim())} has ${counted(count, 'field')}, not ${width}`);
    return false;
  }
  if (width > 1 && count >= width && headings?.every((name, field) => reader.text(field).trim() === name)) {
    note('skipped', 'the header is repeated');
    return false;
  }
  if (reader.strayQuote)
    note('assumed', 'a quote does not enclose its field, so it is read as part of the text');
  return true;
}
