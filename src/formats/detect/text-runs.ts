import type { LazyDictionary } from '../../table/lazy-dictionary.js';
import { utf8Text } from '../bytes.js';
import { ESCAPED, QUOTED } from './batch.js';
import { Runs } from './runs.js';
import type { TextRun } from './text-cells.js';

/** A column's texts as written, and for each row the position of its text. A text may be listed more than once. */
export interface CodedTexts {
  texts: LazyDictionary<string>;
  /** Whether a text stood in quotes that may have a meaning. */
  isQuoted(code: number): boolean;
  codes: Int32Array;
  /** The texts that may be padded, missing or guarded by an apostrophe. Any other is its own value as text. */
  doubtful: Int32Array;
}

const QUOTE = 0x22;

/** The runs of a column as one. `rows` holds 0, 1, 2 and so on, for each of its rows. */
export function codedTexts(parts: TextRun[], rows: Int32Array): CodedTexts {
  const runs = new Runs(parts, ({ sizes }) => sizes.length);
  const joined = (list: 'codes' | 'doubtful'): Int32Array => {
    if (parts.length === 1) return parts[0][list];
    const all = new Int32Array(parts.reduce((sum, run) => sum + run[list].length, 0));
    let next = 0;
    for (const [at, run] of parts.entries()) next = putMoved(all, next, run[list], runs.firsts[at]);
    return all;
  };
  return {
    texts: runs.lazily(decodeInto),
    isQuoted(code) {
      const [{ sizes }, at] = runs.locate(code);
      return (sizes[at] & QUOTED) !== 0;
    },
    codes: parts.every(({ sizes, codes }) => sizes.length === codes.length) ? rows : joined('codes'),
    doubtful: joined('doubtful'),
  };
}

function putMoved(all: Int32Array, first: number, codes: Int32Array, by: number): number {
  if (by === 0) all.set(codes, first);
  else for (let at = 0; at < codes.length; at++) all[first + at] = codes[at] + by;
  return first + codes.length;
}

/** Makes some neighbouring strings with one call of the decoder. */
function decodeInto(texts: string[], run: TextRun, start: number, end: number): void {
  const { store, starts, sizes } = run;
  for (let at = start; at < end; at++) if (sizes[at] & ESCAPED) takeOutEscapes(run, at);
  const decoded = utf8Text(store, starts[start] * 4, starts[end] * 4);
  const isAscii = decoded.length === (starts[end] - starts[start]) * 4;
  for (let at = start, from = 0; at < end; at++) {
    const [byte, length] = [starts[at] * 4, sizes[at] >> 2];
    const to = from + (isAscii ? length : characters(store, byte, byte + length));
    texts.push(decoded.slice(from, to));
    from = to + starts[at + 1] * 4 - byte - length;
  }
}

/** In the store, since a string that `replaceAll` made takes more time and memory. */
function takeOutEscapes({ store, starts, sizes, escapeMark }: TextRun, code: number): void {
  const mark = escapeMark.charCodeAt(0);
  const first = starts[code] * 4;
  const end = first + (sizes[code] >> 2);
  let next = first;
  for (let at = first; at < end; at++) {
    if (store[at] === mark && (store[at + 1] === QUOTE || store[at + 1] === mark)) at++;
    store[next++] = store[at];
  }
  sizes[code] = (next - first) * 4 + (sizes[code] & QUOTED);
  while (next < end) store[next++] = 0;
}

/** The length in JavaScript of some UTF-8, where a character of four bytes counts as two. */
function characters(bytes: Uint8Array, start: number, end: number): number {
  let count = end - start;
  for (let at = start; at < end; at++)
    if (bytes[at] >= 0x80) count += bytes[at] < 0xc0 ? -1 : bytes[at] >= 0xf0 ? 1 : 0;
  return count;
}
