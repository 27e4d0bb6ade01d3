/** How a cell was written. */
export const [BARE, QUOTED, ESCAPED] = [0, 1, 2];

const CELLS = 1 << 13;
const [LF, CR, SPACE, QUOTE] = [0x0a, 0x0d, 0x20, 0x22];
const [ONES, HIGH_BITS] = [0x01010101, 0x80808080 | 0];

/** Where the cells of some rows are in a piece of a file. Each column then takes its own in one tight loop. */
export class Batch {
  rows = 0;
  readonly capacity: number;
  readonly lines: Int32Array;
  /** For each row and field, its start, its end and how it was written. */
  readonly cells: Int32Array;
  bytes: Uint8Array = new Uint8Array();
  view: DataView = new DataView(this.bytes.buffer);
  /** The line that follows the last plain record. */
  nextLine = 0;

  constructor(readonly width: number) {
    this.capacity = Math.ceil(CELLS / width);
    this.lines = new Int32Array(this.capacity);
    this.cells = new Int32Array(this.capacity * width * 3);
  }

  turnTo(piece: Uint8Array): void {
    this.bytes = piece;
    this.view = new DataView(piece.buffer, piece.byteOffset, piece.length);
  }

  /**
   * Adds records from `start` on, for as long as they are plain: of the right width, with nothing around their
   * quotes, on one line, and with a first word that is no sign of an empty row or of the header. It gives where it stopped,
   * and `RecordReader` takes over there. There must be a line feed at `last`, and four bytes after it.
   */
  addPlain(start: number, last: number, delimiter: number, header: Uint8Array, longest: number): number {
    const { bytes, view, cells, width } = this;
    const delimiters = Math.imul(delimiter, ONES);
    let next = start;
    while (next < last && this.rows < this.capacity && isWorthSplitting(bytes, next, delimiter, header)) {
      let at = next;
      let cell = this.rows * width * 3;
      let ending = delimiter;
      let field = 0;
      for (; field < width && ending === delimiter; field++, cell += 3) {
        let form = BARE;
        if (bytes[at] === QUOTE) {
          cells[cell] = at + 1;
          form = QUOTED;
          for (;;) {
            at = find(view, at + 1, 0x22222222);
            if (bytes[at] !== QUOTE) return next;
            if (bytes[at + 1] !== QUOTE) break;
            form = QUOTED | ESCAPED;
            at++;
          }
          cells[cell + 1] = at++;
        } else {
          if (bytes[at] === SPACE && opensQuote(bytes, at)) return next;
          cells[cell] = at;
          at = find(view, at, delimiters);
          cells[cell + 1] = at;
        }
        cells[cell + 2] = form;
        ending = bytes[at++];
      }
      if (ending === CR && bytes[at] === LF) at++;
      else if (ending !== LF) break;
      if (field < width || at - next > longest) break;
      this.lines[this.rows++] = this.nextLine++;
      next = at;
    }
    return next;
  }
}

/** The next byte that is the one repeated in `wanted`, or a control character up to CR. It looks at four at a time. */
function find(view: DataView, from: number, wanted: number): number {
  for (let at = from; ; at += 4) {
    const word = view.getInt32(at, true);
    const differing = word ^ wanted;
    const found = ((((differing - ONES) | 0) & ~differing) | (((word - 0x0e0e0e0e) | 0) & ~word)) & HIGH_BITS;
    if (found !== 0) return at + ((31 - Math.clz32(found & -found)) >> 3);
  }
}

function opensQuote(bytes: Uint8Array, from: number): boolean {
  let at = from;
  while (bytes[at] === SPACE) at++;
  return bytes[at] === QUOTE;
}

/** False for a record that may be blank or may repeat the header. */
function isWorthSplitting(bytes: Uint8Array, start: number, delimiter: number, header: Uint8Array): boolean {
  let same = 0;
  while (same < header.length && bytes[start + same] === header[same]) same++;
  if (same > 0 && same === header.length) return false;
  for (let at = start; bytes[at] !== LF && bytes[at] !== CR; at++)
    if (bytes[at] > QUOTE && bytes[at] < 0x80 && bytes[at] !== delimiter) return true;
  return false;
}
