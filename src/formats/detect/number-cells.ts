import type { Column } from '../../table/columns.js';
import { utf8Text } from '../bytes.js';
import { isMissingText } from './candidates.js';
import { fitsNumber } from './exact-numbers.js';

const [MINUS, ZERO] = [0x2d, 0x30];
const POWERS_OF_TEN = Float64Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

/** Collects a column straight from bytes for as long as it holds only plain numbers, which most such columns do. */
export class NumberCells {
  /** True once a cell was anything else. The column then has to be read as text. */
  failed = false;
  /** The words that stood for a missing value. */
  readonly missing = new Set<string>();
  private values: Float64Array;
  private length = 0;

  /** `mark` is the byte of the decimal mark, or -1 where that is not known. */
  constructor(
    private readonly mark: number,
    capacity: number,
  ) {
    this.values = new Float64Array(capacity);
  }

  add(bytes: Uint8Array, start: number, end: number, isQuoted: boolean): void {
    if (this.length === this.values.length) {
      const larger = new Float64Array(this.length * 2);
      larger.set(this.values);
      this.values = larger;
    }
    const first = start < end && bytes[start] === MINUS ? start + 1 : start;
    let digits = 0;
    let markAt = -1;
    let at = first;
    for (; at < end; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
      else if (bytes[at] === this.mark && markAt < 0) markAt = at;
      else break;
    }
    const whole = (markAt < 0 ? end : markAt) - first;
    if (isQuoted || at < end || whole === 0 || end - first > 15 || (whole > 1 && bytes[first] === ZERO)) {
      this.values[this.length++] =
        start === end ? this.absent('') : this.unusual(bytes, start, end, isQuoted);
      return;
    }
    // Both are exact up to 15 digits, so the quotient is the nearest number.
    const size = markAt < 0 ? digits : digits / POWERS_OF_TEN[end - markAt - 1];
    this.values[this.length++] = first > start ? -size : size;
  }

  private absent(text: string): number {
    this.missing.add(text);
    return Number.NaN;
  }

  private unusual(bytes: Uint8Array, start: number, end: number, isQuoted: boolean): number {
    if (this.failed) return 0;
    let text = utf8Text(bytes, start, end).trim();
    if (!isQuoted && isMissingText(text)) return this.absent(text);
    if (this.mark === 0x2c) text = text.includes('.') ? '' : text.replace(',', '.');
    const isPlain =
      /^-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?$/i.test(text) && (this.mark >= 0 || !text.includes('.'));
    const value = Number(text);
    // Up to 17 digits of a fraction are how programs print a number.
    const fits =
      isPlain &&
      ((text.length <= 18 && !Number.isInteger(value) && !/e/i.test(text)) || fitsNumber(text, value));
    this.failed = isQuoted || !fits;
    return value;
  }

  column(): Column {
    const values = this.values.subarray(0, this.length);
    return this.missing.size > 0 ? withNulls(values) : withoutNulls(values);
  }
}

// Two functions, since V8 would box the numbers of every array that is made where one with a null was.
function withoutNulls(values: Float64Array): number[] {
  const column = new Array(values.length);
  for (let row = 0; row < values.length; row++) column[row] = values[row];
  return column;
}

function withNulls(values: Float64Array): (number | null)[] {
  const column = new Array(values.length);
  for (let row = 0; row < values.length; row++) column[row] = Number.isNaN(values[row]) ? null : values[row];
  return column;
}
