export const LF = 0x0a;
export const CR = 0x0d;
export const SPACE = 0x20;
export const QUOTE = 0x22;
export const PLUS = 0x2b;
export const MINUS = 0x2d;
export const POINT = 0x2e;
export const ZERO = 0x30;

/** Bytes are looked at this many at a time, so as many must be there after the last. */
export const STRIDE: usize = 16;

export function byteAt(at: usize): i32 {
  return load<u8>(at);
}

/** The first `wanted` byte before `end`, or else `end`. */
export function findBefore(from: usize, end: usize, wanted: i32): usize {
  if (ASC_FEATURE_SIMD) {
    for (let at = from; at < end; at += STRIDE) {
      const found = i8x16.bitmask(i8x16.eq(v128.load(at), i8x16.splat(i8(wanted))));
      if (found !== 0) return min(at + ctz(found), end);
    }
  } else for (let at = from; at < end; at++) if (byteAt(at) === wanted) return at;
  return end;
}

/** It may write up to `STRIDE` bytes too many. On a short text that is quicker than `memory.copy`. */
export function copy(to: usize, from: usize, length: usize): void {
  if (ASC_FEATURE_SIMD)
    for (let at: usize = 0; at < length; at += STRIDE) v128.store(to + at, v128.load(from + at));
  else for (let at: usize = 0; at < length; at++) store<u8>(to + at, byteAt(from + at));
}

/** Read from `STRIDE - length` on, these keep `length` bytes. */
const MASKS = memory.data<i64>([-1, -1, 0, 0]);

/** Eight bytes of a text as one number, with zeros after its end. `offset` is 0 or 8. */
export function wordAt(text: usize, length: usize, offset: usize): u64 {
  return load<u64>(text + offset, 0, 1) & load<u64>(MASKS + STRIDE - min(length, STRIDE) + offset, 0, 1);
}
