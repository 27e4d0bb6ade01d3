import { utf8Bytes } from '../bytes.js';
import type { RecordReader } from '../csv/records.js';
import { LIMITS } from '../limits.js';
import { memoryRanOut } from '../memory.js';
import { isQuoted } from './quoting.js';
import { emptyScanner } from './scanner.js';
import type { RowShape } from './shape.js';

/** It fits in the processor's cache, and four of them take a whole piece. */
const WINDOW_BYTES = 270_000;
const LF = 0x0a;

/** Some rows of a piece, split into cells in the scanner's memory. Each column then takes its own in one call. */
export class Batch {
  readonly scanner = emptyScanner();
  /** All rows of the file over those so far, as a guess. */
  growth = 1;
  /** The part of the piece that the scanner has a copy of. */
  private start = 0;
  end = 0;
  private readonly hasPlainRecords: boolean;

  constructor(
    private readonly reader: RecordReader,
    private readonly shape: RowShape,
    isSheet: boolean,
  ) {
    const delimiter = shape.dialect.delimiter.charCodeAt(0);
    this.hasPlainRecords = delimiter < 0x80 && shape.dialect.escape === '"';
    const header = utf8Bytes(shape.headerText);
    this.put(
      header,
      this.scanner.startRows(shape.width, delimiter, LIMITS.fieldBytes, isSheet, header.length),
    );
  }

  get memory(): ArrayBuffer {
    return this.scanner.memory.buffer;
  }

  get rows(): number {
    return this.scanner.rows.value;
  }

  get isFull(): boolean {
    return this.rows === this.scanner.capacity.value || this.reader.position >= this.end;
  }

  /** Starts an empty batch, on whole lines from `start` on that reach at least to the reader's position. */
  open(start: number): void {
    const { bytes, position } = this.reader;
    const ahead = bytes.subarray(start, start + WINDOW_BYTES);
    this.start = start;
    const linesEnd = start + (ahead.lastIndexOf(LF) + 1 || ahead.length);
    this.end = Math.min(bytes.length, Math.max(position, linesEnd));
    try {
      this.put(bytes.subarray(start, this.end), this.scanner.openWindow(this.end - start));
    } catch {
      throw memoryRanOut(`reading line ${this.reader.line} of ${this.reader.name}`);
    }
  }

  /** Moves the reader past the plain records that start before `stop`, and adds them. */
  addPlain(stop: number): void {
    const { reader, scanner, start } = this;
    if (!this.hasPlainRecords) return;
    const last = Math.min(stop, this.end) - start;
    reader.position = start + scanner.addPlain(reader.position - start, last, reader.nextLine);
    reader.nextLine = scanner.nextLine.value;
  }

  /** Adds the reader's current record. */
  addRecord(): void {
    const { reader, scanner, start } = this;
    const isNullRow =
      reader.isBlankFrom(0) && reader.texts().every((text, field) => text === '' && isQuoted(reader, field));
    for (let field = 0; field < this.shape.width; field++) {
      if (isNullRow || field >= reader.fieldCount) scanner.addCell(field, 0, 0, false, false);
      else {
        const [from, to] = [reader.starts[field] - start, reader.ends[field] - start];
        scanner.addCell(field, from, to, isQuoted(reader, field), reader.escaped[field] === 1);
      }
    }
    scanner.addRow(reader.line);
  }

  private put(bytes: Uint8Array, address: number): void {
    new Uint8Array(this.memory).set(bytes, address);
  }
}
