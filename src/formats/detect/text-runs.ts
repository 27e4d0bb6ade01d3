import { utf8Text } from '../bytes.js';
import type { TextRun } from './text-cells.js';

/** A column's texts as written, and for each row the position of its text. A text may be listed more than once. */
export interface CodedTexts {
  texts: string[];
  /** For each text, 1 where it stood in quotes that may have a meaning. */
  quoted: Uint8Array;
  codes: Int32Array;
  /** The texts that may be padded, missing or guarded by an apostrophe. Any other is its own value as text. */
  doubtful: number[];
}

const DECODED_TOGETHER_BYTES = 1 << 20;
const storedBytes = (size: number): number => ((size >> 3) + 1) * 4;

/** Makes the strings of a column, many with each call of the decoder. */
export function codedTexts(runs: TextRun[]): CodedTexts {
  const count = runs.reduce((sum, { sizes }) => sum + sizes.length, 0);
  const codes =
    runs.length === 1 ? runs[0].codes : new Int32Array(runs.reduce((sum, run) => sum + run.codes.length, 0));
  const column: CodedTexts = {
    texts: new Array(count),
    quoted: new Uint8Array(count),
    codes,
    doubtful: [],
  };
  let [firstCode, firstRow] = [0, 0];
  for (const run of runs) {
    for (let first = 0, start = 0; first < run.sizes.length; ) {
      let [last, end] = [first, start];
      while (last < run.sizes.length && end - start < DECODED_TOGETHER_BYTES)
        end += storedBytes(run.sizes[last++]);
      decodeInto(column, firstCode + first, run.store.subarray(start, end), run.sizes.subarray(first, last));
      [first, start] = [last, end];
    }
    if (runs.length > 1)
      for (let row = 0; row < run.codes.length; row++) codes[firstRow + row] = run.codes[row] + firstCode;
    firstCode += run.sizes.length;
    firstRow += run.codes.length;
  }
  return column;
}

function decodeInto(
  { texts, quoted, doubtful }: CodedTexts,
  firstCode: number,
  store: Uint8Array,
  sizes: Int32Array,
): void {
  const decoded = utf8Text(store);
  const isAscii = decoded.length === store.length;
  let apostrophe = decoded.indexOf("'");
  for (let at = 0, byte = 0, from = 0; at < sizes.length; at++) {
    const length = sizes[at] >> 1;
    const to = from + (isAscii ? length : characters(store, byte, byte + length));
    texts[firstCode + at] = decoded.slice(from, to);
    quoted[firstCode + at] = sizes[at] & 1;
    const hasApostrophe = apostrophe >= 0 && apostrophe < to;
    if (hasApostrophe) apostrophe = decoded.indexOf("'", to);
    if (hasApostrophe || length <= 4 || !isInk(store[byte]) || !isInk(store[byte + length - 1]))
      doubtful.push(firstCode + at);
    byte += storedBytes(sizes[at]);
    from = to + storedBytes(sizes[at]) - length;
  }
}

const isInk = (byte: number): boolean => byte > 0x20 && byte < 0x80;

/** The length in JavaScript of some UTF-8, where a character of four bytes counts as two. */
function characters(bytes: Uint8Array, start: number, end: number): number {
  let count = end - start;
  for (let at = start; at < end; at++)
    if (bytes[at] >= 0x80) count += bytes[at] < 0xc0 ? -1 : bytes[at] >= 0xf0 ? 1 : 0;
  return count;
}
