import { byteAt, CR, LF, QUOTE } from './bytes';

/** Stops are found for this many bytes at once, so as many must be there after the last. */
export const BLOCK: usize = 64;

/**
 * Lists the address of every delimiter, quote and line break, up to and including `end`. Searching for each
 * in turn would make the processor wait for one search before it starts the next.
 */
export function listStops(list: usize, start: usize, end: usize, delimiter: i32): void {
  let next = list;
  if (!ASC_FEATURE_SIMD) {
    for (let at = start; at <= end; at++) {
      const byte = byteAt(at);
      store<u32>(next, at);
      if (byte === delimiter || byte === QUOTE || byte === LF || byte === CR) next += 4;
    }
    return;
  }
  for (let block = start; block <= end; block += BLOCK) {
    let stops = inline.always(
      stopsAt(block, delimiter) |
        (stopsAt(block + 16, delimiter) << 16) |
        (stopsAt(block + 32, delimiter) << 32) |
        (stopsAt(block + 48, delimiter) << 48),
    );
    const last = next + usize(popcnt(stops)) * 4;
    // Eight at a time, even if fewer are left, so that the processor can foresee the end of this loop.
    do {
      stops = inline.always(putFour(next, block, stops));
      stops = inline.always(putFour(next + 16, block, stops));
      next += 32;
    } while (next < last);
    next = last;
  }
}

function putFour(next: usize, block: usize, stops: u64): u64 {
  let left = putFirst(next, block, stops);
  left = putFirst(next + 4, block, left);
  left = putFirst(next + 8, block, left);
  return putFirst(next + 12, block, left);
}

/** Gives the stops that are left. */
function putFirst(next: usize, block: usize, stops: u64): u64 {
  store<u32>(next, block + usize(ctz(stops)));
  return stops & (stops - 1);
}

/** A bit for each of sixteen bytes. */
function stopsAt(at: usize, delimiter: i32): u64 {
  const bytes = v128.load(at);
  const breaks = v128.or(i8x16.eq(bytes, i8x16.splat(i8(LF))), i8x16.eq(bytes, i8x16.splat(i8(CR))));
  const marks = v128.or(i8x16.eq(bytes, i8x16.splat(i8(QUOTE))), i8x16.eq(bytes, i8x16.splat(i8(delimiter))));
  return u32(i8x16.bitmask(v128.or(breaks, marks)));
}
