import { counted, quoted } from '../../text.js';
import { utf8Bytes } from '../bytes.js';
import type { Pieces } from '../csv/pieces.js';
import { hasEscapedQuote, RecordReader } from '../csv/records.js';
import { NumberList } from '../csv/text-column.js';
import { assertTableSize, LIMITS } from '../limits.js';
import type { Note } from '../notes.js';
import { BARE, Batch, ESCAPED, QUOTED } from './batch.js';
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
  /** The line at `start`. */
  line: number;
}

export interface Collected {
  columns: (PlainRun | TextRun | undefined)[];
  lines: Int32Array;
  notes: Note[];
  /** Where the next run starts. */
  next: { start: number; line: number };
}

const MAX_MISSHAPEN_ROWS = 100_000;
const LF = 0x0a;

/** Collects the sound rows, and notes any other. Gives nothing where only the whole file can settle how to read it. */
export function collectRows(file: Pieces, job: CollectJob): Collected | undefined {
  const { shape, kinds, mark } = job;
  const { dialect, quotesMeanText } = shape;
  const columns = kinds.map(
    (kind) =>
      kind &&
      (kind === 'text'
        ? new TextCells(quotesMeanText, dialect.escape)
        : new PlainCells(kind, mark, quotesMeanText)),
  );
  const reader = new RecordReader({ name: file.name, sheet: file.sheet, bytes: new Uint8Array() }, dialect);
  const batch = new Batch(shape.width);
  const lines = new NumberList();
  const notes: Note[] = [];
  const delimiter = dialect.delimiter.charCodeAt(0);
  const hasPlainRecords = delimiter < 0x80 && dialect.escape === '"';
  const header = utf8Bytes(shape.headerText);
  let { start } = job;
  let isReserved = false;
  reader.nextLine = job.line;

  const handOver = (): void => {
    for (let field = 0; field < columns.length; field++) columns[field]?.add(batch, field);
    for (let row = 0; row < batch.rows; row++) lines.push(batch.lines[row]);
    batch.rows = 0;
    assertTableSize(file.name, lines.length, lines.length * shape.width);
    if (isReserved || lines.length < 2000) return;
    isReserved = true;
    const share = (start + reader.position - job.start) / (job.end - job.start);
    const expected = Math.ceil(
      Math.min((1.1 * lines.length) / share, LIMITS.rows, LIMITS.cells / shape.width),
    );
    for (const list of [lines, ...columns]) list?.reserve(expected);
  };

  while (start < job.end && notes.length < MAX_MISSHAPEN_ROWS + lines.length * 2) {
    const piece = file.from(start);
    if (!piece) return undefined;
    reader.turnTo(piece, start + piece.length >= file.size);
    batch.turnTo(piece);
    const end = job.end - start;
    const lastPlain =
      hasPlainRecords && piece.length > 8 ? piece.lastIndexOf(LF, Math.min(piece.length - 8, end - 1)) : -1;
    const faults = notes.length;
    try {
      while (reader.position < end && notes.length < MAX_MISSHAPEN_ROWS + lines.length * 2) {
        batch.nextLine = reader.nextLine;
        reader.position = batch.addPlain(reader.position, lastPlain, delimiter, header, LIMITS.fieldBytes);
        reader.nextLine = batch.nextLine;
        if (batch.rows === batch.capacity) handOver();
        else if (reader.position >= end || !reader.next()) break;
        else if (isSound(reader, shape, notes)) addRecord(reader, batch);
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
    lines: lines.view(),
    notes,
    next: { start, line: reader.nextLine },
  };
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

function addRecord(reader: RecordReader, batch: Batch): void {
  const { cells, width } = batch;
  const isNullRow =
    reader.isBlankFrom(0) && reader.texts().every((text, field) => text === '' && isQuoted(reader, field));
  for (let field = 0, cell = batch.rows * width * 3; field < width; field++, cell += 3) {
    const isThere = field < reader.fieldCount && !isNullRow;
    cells[cell] = isThere ? reader.starts[field] : 0;
    cells[cell + 1] = isThere ? reader.ends[field] : 0;
    cells[cell + 2] =
      isThere && isQuoted(reader, field) ? QUOTED | (reader.escaped[field] ? ESCAPED : 0) : BARE;
  }
  batch.lines[batch.rows++] = reader.line;
}
