import { byteAt, CR, LF, QUOTE, SPACE } from './bytes';
import { CELL_BYTES, cellAt, ESCAPED, MOST_CELLS, putCell, QUOTED } from './cells';
import { BLOCK, listStops } from './stops';

/** How many rows the batch has, and how many it takes. */
export let rows = 0;
export let capacity = 0;
/** The row and the line of each row that does not start on the line after the last one's. */
export const jumps = memory.data(MOST_CELLS * 8, 4);
export let jumpCount = 0;
let allRows = 0;
let lastLine = 0;
/** The line that follows the last plain record. */
export let nextLine = 0;

export let width = 0;
let delimiter = 0;
let longest: usize = 0;
let countsBreaks = true;
let header: usize = 0;
let headerLength: usize = 0;

/** A copy of the part of the file that the batch is in, and as much room for a column's new texts. */
let window: usize = 0;
let windowEnd: usize = 0;
let room: usize = 0;
export let texts: usize = 0;
/** The list of the window's stops, and the first that no record has passed. That is 0 until the list is made. */
let stops: usize = 0;
let nextStop: usize = 0;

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
  allRows = 0;
  lastLine = -1;
  headerLength = headerBytes;
  header = heap.alloc(headerBytes);
  return header;
}

/** Starts an empty batch, and gives the address for its bytes. */
export function openWindow(length: usize): usize {
  if (length >= room) {
    room = max(length + (length >> 2) + 1, room * 2);
    window = heap.alloc(room + BLOCK);
    texts = heap.alloc(room + BLOCK);
    stops = heap.alloc((room + 2 * BLOCK) * 4);
  }
  rows = 0;
  jumpCount = 0;
  nextStop = 0;
  windowEnd = window + length;
  // This ends every search.
  store<u8>(windowEnd, LF);
  return window;
}

/**
 * Adds the records that start from `start` up to `stop`, for as long as they are plain: whole, of the right width,
 * with quotes only around fields, and neither blank nor the header. It gives where it stopped.
 */
export function addPlain(start: usize, stop: usize, line: i32): usize {
  let next = window + start;
  nextLine = line;
  if (nextStop === 0) {
    listStops(stops, next, windowEnd, delimiter);
    nextStop = stops;
  }
  while (load<u32>(nextStop) < min(next, windowEnd)) nextStop += 4;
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
  if (line !== lastLine + 1) {
    store<i32>(jumps + jumpCount * 8, allRows);
    store<i32>(jumps + jumpCount++ * 8, line, 4);
  }
  lastLine = line;
  allRows++;
  rows++;
}

/** Gives the end of the record, or 0 if it is not plain. */
function addRecord(start: usize): usize {
  const separator = delimiter;
  const last = cellAt((rows + 1) * width);
  let cell = cellAt(rows * width);
  let stop = nextStop;
  let at = start;
  let ending = separator;
  let breaks = 0;
  while (ending === separator) {
    if (cell === last) return 0;
    const first = at;
    const lead = byteAt(first);
    if (lead === QUOTE) {
      let form = QUOTED;
      while (true) {
        stop += 4;
        at = load<u32>(stop);
        const byte = byteAt(at);
        if (byte === QUOTE) {
          stop += 4;
          if (byteAt(at + 1) !== QUOTE) break;
          form = QUOTED | ESCAPED;
        } else if (byte !== separator) {
          if (at === windowEnd) return 0;
          if (byte === LF || byteAt(at + 1) !== LF) breaks++;
        }
      }
      putCell(cell, first + 1, at++, form);
    } else {
      if (lead === SPACE && opensQuote(first)) return 0;
      at = load<u32>(stop);
      putCell(cell, first, at, 0);
    }
    ending = byteAt(at++);
    stop += 4;
    cell += CELL_BYTES;
  }
  if (ending === CR && byteAt(at) === LF) {
    at++;
    stop += 4;
  } else if (ending !== LF && ending !== CR) return 0;
  if (cell < last || at > windowEnd || at - start > longest) return 0;
  addRow(nextLine);
  nextLine += countsBreaks ? breaks + 1 : 1;
  nextStop = stop;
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
