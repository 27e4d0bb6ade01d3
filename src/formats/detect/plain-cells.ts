import { utf8Text } from '../bytes.js';
import { type Batch, QUOTED } from './batch.js';
import { CODE, isMissingText } from './candidates.js';
import { fitsNumber } from './exact-numbers.js';
import { storeNumber } from './plain-numbers.js';
import { storeTime } from './plain-times.js';

export type PlainKind = 'number' | 'time';

/** Some rows of a column as numbers or milliseconds, with NaN where one is missing. */
export interface PlainRun {
  values: Float64Array;
  /** The words that stood for a missing value. */
  missing: Set<string>;
  /** True where a cell was anything else. The column then has to be read as text. */
  failed: boolean;
}

const COMMA = 0x2c;

/** Collects a column straight from bytes, for as long as it has only the plain spelling that programs write. */
export class PlainCells {
  private values = new Float64Array(1024);
  private length = 0;
  private readonly missing = new Set<string>();
  private hasEmpty = false;
  private failed = false;
  /** The bytes of the last word for a missing value, as one number. */
  private lastMissing = -1;

  /** `mark` is the byte of the decimal mark, or -1 where that is not known. */
  constructor(
    private readonly kind: PlainKind,
    private readonly mark: number,
    private readonly quotesMeanText: boolean,
  ) {}

  reserve(rows: number): void {
    if (rows <= this.values.length) return;
    const larger = new Float64Array(rows);
    larger.set(this.values);
    this.values = larger;
  }

  add(batch: Batch, field: number): void {
    if (this.failed) return;
    const { bytes, cells, rows, width } = batch;
    if (this.length + rows > this.values.length) this.reserve((this.length + rows) * 2);
    const { values, length, mark } = this;
    const isTime = this.kind === 'time';
    const telling = this.quotesMeanText ? QUOTED : 0;
    for (let row = 0, cell = field * 3; row < rows; row++, cell += width * 3) {
      const start = cells[cell];
      const end = cells[cell + 1];
      const at = length + row;
      if (start === end) {
        this.hasEmpty = true;
        values[at] = Number.NaN;
      } else if (cells[cell + 2] & telling) this.failed = true;
      else if (
        !(isTime
          ? storeTime(bytes, start, end, values, at)
          : storeNumber(bytes, start, end, mark, values, at))
      )
        values[at] = this.unusual(bytes, start, end);
    }
    this.length += rows;
  }

  private unusual(bytes: Uint8Array, start: number, end: number): number {
    let word = 1;
    for (let at = start; at < end && end - start <= 4; at++) word = word * 256 + bytes[at];
    if (this.failed || word === this.lastMissing) return Number.NaN;
    let text = utf8Text(bytes, start, end).trim();
    if (isMissingText(text)) {
      this.missing.add(text);
      if (word > 1) this.lastMissing = word;
      return Number.NaN;
    }
    if (this.mark === COMMA) text = text.includes('.') ? '' : text.replace(',', '.');
    const isPlain =
      /^-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?$/i.test(text) && (this.mark >= 0 || !text.includes('.'));
    this.failed = this.kind === 'time' || !isPlain || CODE.test(text) || !fitsNumber(text);
    return Number(text);
  }

  finish(): PlainRun {
    if (this.hasEmpty) this.missing.add('');
    return { values: this.values.subarray(0, this.length), missing: this.missing, failed: this.failed };
  }
}
