import { utf8Text } from '../bytes.js';
import type { Batch } from './batch.js';
import { CODE, isMissingText } from './candidates.js';
import { fitsNumber } from './exact-numbers.js';
import { GrowingList } from './growing-list.js';

/** All but the first are days or times. */
const PLAIN_KINDS = ['number', 'iso', 'day-first', 'month-first'] as const;
export type PlainKind = (typeof PLAIN_KINDS)[number];

/** Some rows of a column as numbers or milliseconds, with NaN where one is missing. */
export interface PlainRun {
  values: Float64Array | Int32Array;
  /** The words that stood for a missing value. */
  missing: Set<string>;
  /** True where a cell was anything else. The column then has to be read as text. */
  failed: boolean;
}

const COMMA = 0x2c;

/** Collects a column straight from bytes, for as long as it has only the plain spelling that programs write. */
export class PlainCells {
  private values: GrowingList<Float64Array | Int32Array> = new GrowingList(Int32Array);
  private readonly missing = new Set<string>();
  private failed = false;
  /** The bytes of the last word for a missing value, as one number. */
  private lastMissing = -1;

  /** `mark` is the byte of the decimal mark, or -1 where that is not known. */
  constructor(
    private readonly batch: Batch,
    private readonly kind: PlainKind,
    private readonly mark: number,
    private readonly quotesMeanText: boolean,
  ) {}

  private get hasOnlyIntegers(): boolean {
    return this.values.items instanceof Int32Array;
  }

  add(field: number): void {
    if (this.failed) return;
    const { batch } = this;
    const { scanner } = batch;
    const count = scanner.readPlain(field, PLAIN_KINDS.indexOf(this.kind), this.mark);
    if (this.hasOnlyIntegers && !scanner.makeIntegers())
      this.values = new GrowingList(Float64Array, this.values.finish());
    const { values } = this;
    const first = values.length;
    values.add(batch, (this.hasOnlyIntegers ? scanner.integers : scanner.numbers).value, batch.rows);
    if (scanner.hasEmpty.value) this.missing.add('');
    if (scanner.hasQuoted.value && this.quotesMeanText) this.failed = true;
    if (count === 0) return;
    const bytes = new Uint8Array(batch.memory);
    const cells = new Int32Array(batch.memory, scanner.unusual.value, count * 3);
    for (let at = 0; at < cells.length; at += 3)
      values.items[first + cells[at]] = this.unusual(bytes, cells[at + 1], cells[at + 1] + cells[at + 2]);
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
    this.failed = this.kind !== 'number' || !isPlain || CODE.test(text) || !fitsNumber(text);
    return Number(text);
  }

  finish(): PlainRun {
    return { values: this.values.finish(), missing: this.missing, failed: this.failed };
  }
}
