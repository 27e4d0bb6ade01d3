import { byteAt, CR, find, LF, QUOTE, SPACE, STRIDE } from './bytes';
import { CELL_BYTES, cellAt, ESCAPED, MOST_CELLS, putCell, QUOTED } from './cells';

/** How many rows the batch has, how many it takes, and the line of each. */
export let rows = 0;
export let capacity = 0;
export const lines = memory.data(MOST_CELLS * 4, 4);
/** The line that follows the last plain record. */
export let nextLine = 0;

export let width = 0;
let delimiter = 0;
let longest: usize = 0;
let countsBreaks = true;
let header: usize = 0;
let headerLength: usize = 0;

/** A copy of the part of the file that the batch is in, and as much room for the texts that are made of it. */
let window: usize = 0;
let windowEnd: usize = 0;
let room: usize = 0;
export let texts: usize = 0;

/** Gives the address for the header's bytes. In a sheet, a line break inside a cell starts no new row. */
export function startRows(
  fields: i32,
  separator: i32,
  mostBytes: usize,
  isSheet: bool,
  headerBytes: usize,
): usize {
  width = fields;
  capacity = MOST_CELLS / fields;
  delimiter = separator;
  longest = mostBytes;
  countsBreaks = !isSheet;
  room = 0;
  headerLength = headerBytes;
  header = heap.alloc(headerBytes);
  return header;
}

/** Starts an empty batch, and gives the address for its bytes. */
export function openWindow(length: usize): usize {
  if (length >= room) {
    room = max(length + (length >> 2) + 1, room * 2);
    window = heap.alloc(room + STRIDE);
    texts = heap.alloc(room + STRIDE);
  }
  rows = 0;
  windowEnd = window + length;
  // This ends every search.
  store<u8>(windowEnd, LF);
  return window;
}

/**
 * Adds the records that start from `start` up to `stop`, for as long as they are plain: whole, of the right width,
 * with nothing around their quotes, and neither blank nor the header. It gives where it stopped.
 */
export function addPlain(start: usize, stop: usize, line: i32): usize {
  let next = window + start;
  nextLine = line;
  while (next < window + stop && rows < capacity && isWorthSplitting(next)) {
    const end = addRecord(next);
    if (end === 0) break;
    next = end;
  }
  return next - window;
}

/** For a record that JavaScript has split: each of its cells, and then the row. */
export function addCell(field: i32, start: usize, end: usize, isQuoted: bool, isEscaped: bool): void {
  const form = (isQuoted ? QUOTED : 0) | (isEscaped ? ESCAPED : 0);
  putCell(cellAt(rows * width + field), window + start, window + end, form);
}

export function addRow(line: i32): void {
  store<i32>(lines + rows * 4, line);
  rows++;
}

/** Gives the end of the record, or 0 if it is not plain. */
function addRecord(start: usize): usize {
  const separator = delimiter;
  const last = cellAt((rows + 1) * width);
  let cell = cellAt(rows * width);
  let at = start;
  let ending = separator;
  let breaks = 0;
  for (; cell < last && ending === separator; cell += CELL_BYTES) {
    const first = at;
    if (byteAt(at) === QUOTE) {
      let form = QUOTED;
      while (true) {
        at = find(at + 1, QUOTE);
        if (at === windowEnd) return 0;
        if (byteAt(at) !== QUOTE) breaks += i32(byteAt(at) === LF || byteAt(at + 1) !== LF);
        else if (byteAt(at + 1) !== QUOTE) break;
        else {
          form = QUOTED | ESCAPED;
          at++;
        }
      }
      putCell(cell, first + 1, at++, form);
    } else {
      if (byteAt(at) === SPACE && opensQuote(at)) return 0;
      at = find(at, separator);
      putCell(cell, first, at, 0);
    }
    ending = byteAt(at++);
  }
  if (ending === CR) at += usize(byteAt(at) === LF);
  else if (ending !== LF) return 0;
  if (cell < last || at > windowEnd || at - start > longest) return 0;
  addRow(nextLine);
  nextLine += countsBreaks ? breaks + 1 : 1;
  return at;
}

function opensQuote(from: usize): bool {
  let at = from;
  while (byteAt(at) === SPACE) at++;
  return byteAt(at) === QUOTE;
}

/** False for a record that may be blank or may repeat the header. */
function isWorthSplitting(start: usize): bool {
  let same: usize = 0;
  while (same < headerLength && start + same < windowEnd && byteAt(start + same) === byteAt(header + same))
    same++;
  if (same > 0 && same === headerLength) return false;
  for (let at = start; byteAt(at) !== LF && byteAt(at) !== CR; at++)
    if (byteAt(at) > QUOTE && byteAt(at) < 0x80 && byteAt(at) !== delimiter) return true;
  return false;
}
