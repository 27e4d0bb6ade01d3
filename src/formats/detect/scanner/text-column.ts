import { byteAt, copy, findBefore, QUOTE } from './bytes';
import { CELL_BYTES, cellAt, ESCAPED, formOf, lengthOf, MOST_CELLS, QUOTED, startOf } from './cells';
import { mayBeGuarded, mayBePadded } from './doubts';
import { KnownTexts } from './known-texts';
import { rows, texts, width } from './rows';
import { Spelling, spellingOf } from './spellings';

/** After this many rows, texts are looked up only while that finds some. */
const TRIAL_ROWS = 1000;
const PROBED_ROWS = 128;
/** A text of this length may stand for a missing value. */
const SHORT: usize = 4;

/** For each row, the code of its text. */
export const codes = memory.data(MOST_CELLS * 4, 4);
/** For each new text, where it ends among all of its column's, and its `Spelling`. */
export const ends = memory.data(MOST_CELLS * 4, 4);
export const spellings = memory.data(MOST_CELLS);
/** The codes of the new texts that may be padded, missing or guarded by an apostrophe. */
export const doubtful = memory.data(MOST_CELLS * 4, 4);

/** How much of these, and of `texts`, the last call filled. */
export let doubtfulCount = 0;
export let textBytes: usize = 0;

const unknownRows = memory.data(MOST_CELLS * 4, 4);

class TextColumn {
  known: KnownTexts = new KnownTexts();
  rows: i32 = 0;
  texts: i32 = 0;
  bytes: usize = 0;
  /** Whether the last batch had texts that were met before. */
  repeats: bool = true;

  constructor(
    public tellingForm: i32,
    public escapeMark: i32,
  ) {}
}

export function newTextColumn(quotesMeanText: bool, escapeMark: i32): TextColumn {
  return new TextColumn(quotesMeanText ? QUOTED : 0, escapeMark);
}

/** What is done about a text that may have come before. A short one is always shared. */
enum Repeats {
  Ignored,
  /** It is stored again, and later rows may share the first. */
  Remembered,
  Shared,
}

/** Reads one field of the batch, and gives how many of its texts are new. */
export function readTexts(column: TextColumn, field: i32): i32 {
  const looksUp = column.rows < TRIAL_ROWS || column.repeats || seemsKnown(column, field);
  let added = storeTexts(column, field, looksUp ? Repeats.Shared : Repeats.Ignored);
  column.repeats = column.known.isWorthAsking(rows, added);
  // For a few repeats among its first rows, the column would need a code in every row.
  if (column.rows === 0 && added < rows && !column.repeats) {
    column.known = new KnownTexts();
    added = storeTexts(column, field, Repeats.Remembered);
  }
  column.rows += rows;
  column.texts += added;
  column.bytes += textBytes;
  return added;
}

function storeTexts(column: TextColumn, field: i32, repeats: Repeats): i32 {
  const shares = repeats === Repeats.Shared;
  const count = shares ? findKnown(column, field, rows) : rows;
  let next = texts;
  let added = 0;
  doubtfulCount = 0;
  for (let at = 0; at < count; at++) {
    const row = shares ? load<i32>(unknownRows + at * 4) : at;
    const cell = cellAt(row * width + field);
    const start = startOf(cell);
    const end = start + lengthOf(cell);
    let length = end - start;
    if (formOf(cell) & ESCAPED) length = copyUnescaped(next, start, end, column.escapeMark);
    else copy(next, start, length);
    const quoted = formOf(cell) & column.tellingForm;
    const newCode = column.texts + added;
    let code = newCode;
    if (repeats !== Repeats.Ignored || length <= SHORT) {
      const first = column.known.codeOf(next, u32(length << 1) | quoted, newCode);
      if (shares || length <= SHORT) code = first;
    }
    store<i32>(codes + row * 4, code);
    if (code !== newCode) continue;
    const spelling = quoted ? Spelling.Quoted : spellingOf(start, end);
    if (
      length <= SHORT ||
      (spelling >= Spelling.Other && (mayBePadded(start, end) || mayBeGuarded(start, end)))
    )
      store<i32>(doubtful + 4 * doubtfulCount++, code);
    next += length;
    store<u32>(ends + added * 4, column.bytes + next - texts);
    store<u8>(spellings + added++, spelling);
  }
  textBytes = next - texts;
  return added;
}

/** A column may come back to its first texts, as when each day lists the same shops. */
function seemsKnown(column: TextColumn, field: i32): bool {
  const count = min(rows, PROBED_ROWS);
  return column.known.isWorthAsking(count, findKnown(column, field, count));
}

/** Gives codes to the first rows, where their texts came in earlier batches, and lists the others. */
function findKnown(column: TextColumn, field: i32, count: i32): i32 {
  const known = column.known;
  const tellingForm = column.tellingForm;
  const step = width * CELL_BYTES;
  let unknown = 0;
  for (let row = 0, cell = cellAt(field); row < count; row++, cell += step) {
    const size = u32(lengthOf(cell) << 1) | (formOf(cell) & tellingForm);
    const code = formOf(cell) & ESCAPED ? -1 : inline.always(known.find(startOf(cell), size));
    store<i32>(codes + row * 4, code);
    if (code < 0) store<i32>(unknownRows + 4 * unknown++, row);
  }
  return unknown;
}

/** Gives the length of the copy. */
function copyUnescaped(to: usize, start: usize, end: usize, mark: i32): usize {
  let next = to;
  for (let from = start; from < end; ) {
    const at = findBefore(from, end, mark);
    copy(next, from, at - from);
    next += at - from;
    if (at === end) break;
    const escapes = at + 1 < end && (byteAt(at + 1) === QUOTE || byteAt(at + 1) === mark);
    from = at + (escapes ? 2 : 1);
    store<u8>(next++, byteAt(from - 1));
  }
  return next - to;
}
