import { byteAt, STRIDE, ZERO } from './bytes';

/** How many bytes `digitsFrom` looks at. */
export const SPAN: usize = 32;

/** Read from `count` on, these keep the last `count` of sixteen bytes. */
const LAST_BYTES = memory.data<i64>([0, 0, -1, -1]);

/** A bit for each byte that is a digit of at least `least`. */
export function digitsFrom(start: usize, least: i32): u32 {
  if (ASC_FEATURE_SIMD) return digitBits(start, least) | (digitBits(start + STRIDE, least) << 16);
  let bits: u32 = 0;
  for (let at: usize = 0; at < SPAN; at++)
    bits |= u32(u32(byteAt(start + at) - ZERO - least) <= u32(9 - least)) << u32(at);
  return bits;
}

/** A bit for each byte that is no digit, and one for the end of a text that is shorter than `SPAN`. */
export function breaksIn(start: usize, length: usize): u32 {
  return ~inline.always(digitsFrom(start, 0)) | (1 << u32(length));
}

function digitBits(start: usize, least: i32): u32 {
  const values = i8x16.sub(v128.load(start), i8x16.splat(i8(ZERO + least)));
  return i8x16.bitmask(i8x16.le_u(values, i8x16.splat(i8(9 - least))));
}

/** The number of the last `count` digits before `end`, at most sixteen. One other byte comes before the last `unbroken`. */
export function lastDigits(end: usize, count: usize, unbroken: usize): i64 {
  if (!ASC_FEATURE_SIMD) {
    let high = 0;
    let low = 0;
    for (let left = count; left > 0; left--) {
      const digit = byteAt(end - left - usize(left > unbroken)) - ZERO;
      if (left > 8) high = high * 10 + digit;
      else low = low * 10 + digit;
    }
    return i64(high) * 100_000_000 + low;
  }
  const afterBreak = v128.load(LAST_BYTES + min(unbroken, STRIDE));
  const bytes = v128.bitselect(v128.load(end - STRIDE), v128.load(end - STRIDE - 1), afterBreak);
  const digits = v128.and(i8x16.sub(bytes, i8x16.splat(i8(ZERO))), v128.load(LAST_BYTES + count));
  // Neighbours are joined, then their pairs, and then their fours.
  const pairs = i16x8.shr_u(i16x8.mul(digits, i16x8.splat((10 << 8) + 1)), 8);
  const fours = i32x4.dot_i16x8_s(pairs, i32x4.splat((1 << 16) + 100));
  const eights = i32x4.dot_i16x8_s(i16x8.narrow_i32x4_u(fours, fours), i32x4.splat((1 << 16) + 10_000));
  return i64(i32x4.extract_lane(eights, 0)) * 100_000_000 + i32x4.extract_lane(eights, 1);
}
