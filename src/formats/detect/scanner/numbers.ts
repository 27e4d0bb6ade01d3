import { byteAt, MINUS, PLUS, ZERO } from './bytes';

const LETTER_E = 0x65;
const ONES: u64 = u64.MAX_VALUE / 255;
const NO_EXPONENT = 1000;
/** No greater power of ten is exact. */
const LAST_POWER = 22;
const MOST_DIGITS: usize = 17;
const WHOLE_POWERS_OF_TEN = memory.data<i64>([
  1,
  i64(1e1),
  i64(1e2),
  i64(1e3),
  i64(1e4),
  i64(1e5),
  i64(1e6),
  i64(1e7),
  i64(1e8),
  i64(1e9),
  i64(1e10),
  i64(1e11),
  i64(1e12),
  i64(1e13),
  i64(1e14),
  i64(1e15),
  i64(1e16),
  i64(1e17),
]);
const POWERS_OF_TEN = memory.data<f64>([
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
  1e20, 1e21, 1e22,
]);

/**
 * The number that some bytes such as `-12.5` or `1.5e-07` spell: up to 15 digits, or a fraction of 17 as programs
 * print them. Anything else gives NaN. `mark` is the decimal mark.
 */
export function readNumber(start: usize, end: usize, mark: i32): f64 {
  const first = start + usize(byteAt(start) === MINUS);
  const size =
    end - first - 1 < 8 ? inline.always(readShort(first, end - first, mark)) : readLong(first, end, mark);
  return first > start ? -size : size;
}

/** All bytes at once, since the processor can't foresee where a loop over them ends. */
function readShort(start: usize, length: usize, mark: i32): f64 {
  // This gives a digit its value, and puts zeros before the first.
  const word = (load<u64>(start, 0, 1) ^ (ONES * ZERO)) << (64 - 8 * u64(length));
  const others = nonDigits(word);
  if (others === 0) return isWholePart(start, length) ? f64(eightDigits(word)) : f64.NaN;
  const decimals = usize(clz(others) >> 3);
  const whole = length - decimals - 1;
  if (popcnt(others) > 1 || byteAt(start + whole) !== mark) return readLong(start, start + length, mark);
  if (!isWholePart(start, whole)) return f64.NaN;
  const withoutMark = ((word & ((others >> 7) - 1)) << 8) | (word & -(others << 1));
  return f64(eightDigits(withoutMark)) / powerOfTen(decimals);
}

function readLong(start: usize, end: usize, mark: i32): f64 {
  let digits: i64 = 0;
  let markAt: usize = 0;
  let at = start;
  while (true) {
    const word = load<u64>(at, 0, 1) ^ (ONES * ZERO);
    const count = min(usize(ctz(nonDigits(word)) >> 3), end - at);
    if (digits >= wholePowerOfTen(MOST_DIGITS - count)) return f64.NaN;
    if (count > 0) digits = digits * wholePowerOfTen(count) + eightDigits(word << (64 - 8 * u64(count)));
    at += count;
    if (count === 8) continue;
    if (at === end || byteAt(at) !== mark || markAt !== 0) break;
    markAt = at++;
  }
  const whole = (markAt === 0 ? at : markAt) - start;
  if (!isWholePart(start, whole)) return f64.NaN;
  // With more digits before it, as in `12E3`, an exponent may be part of a code.
  const exponent = at === end ? 0 : whole === 1 && at !== markAt + 1 ? readExponent(at, end) : NO_EXPONENT;
  const decimals = (markAt === 0 ? 0 : i32(at - markAt - 1)) - exponent;
  if (decimals < -LAST_POWER || decimals > 2 * LAST_POWER) return f64.NaN;
  // Both are exact up to 15 digits, so the result is the nearest number.
  if (digits < 1_000_000_000_000_000 && decimals <= LAST_POWER)
    return decimals < 0 ? f64(digits) * powerOfTen(-decimals) : f64(digits) / powerOfTen(decimals);
  return i32(whole) + exponent > 12 ? f64.NaN : longQuotient(digits, decimals);
}

/** Of bytes such as `e-07`. */
function readExponent(start: usize, end: usize): i32 {
  const sign = byteAt(start + 1);
  const first = start + (sign === MINUS || sign === PLUS ? 2 : 1);
  if ((byteAt(start) | 0x20) !== LETTER_E || first >= end || end - first > 3) return NO_EXPONENT;
  let exponent = 0;
  for (let at = first; at < end; at++) {
    if (u32(byteAt(at) - ZERO) > 9) return NO_EXPONENT;
    exponent = exponent * 10 + byteAt(at) - ZERO;
  }
  return sign === MINUS ? -exponent : exponent;
}

/** The top bit of each byte that is above 9. */
function nonDigits(word: u64): u64 {
  return ((word + ONES * 0x76) | word) & (ONES * 0x80);
}

/** Some digits, without a leading zero. */
function isWholePart(start: usize, length: usize): bool {
  return byteAt(start) === ZERO ? length === 1 : length > 0;
}

function wholePowerOfTen(power: usize): i64 {
  return load<i64>(WHOLE_POWERS_OF_TEN + power * 8);
}

function powerOfTen(power: usize): f64 {
  return load<f64>(POWERS_OF_TEN + power * 8);
}

/** Each byte holds a digit, and the lowest is the first. Neighbours are joined, and then their pairs. */
function eightDigits(word: u64): i32 {
  const pairs = (word * 10 + (word >> 8)) & ((u64.MAX_VALUE / 0xffff) * 0xff);
  const fours = pairs * 100 + (pairs >> 16);
  return i32(u16(fours)) * 10_000 + u16(fours >> 32);
}

/** Summed in pairs of numbers, after Dekker. NaN where it is too near the middle between two numbers to be sure. */
function longQuotient(digits: i64, decimals: i32): f64 {
  const first = powerOfTen(min(decimals, LAST_POWER));
  const second = powerOfTen(max(decimals - LAST_POWER, 0));
  const divisor = first * second;
  const rounded = f64(digits);
  const quotient = rounded / divisor;
  const rest =
    rounded -
    quotient * divisor -
    productError(quotient, divisor) +
    f64(digits - i64(rounded)) -
    quotient * productError(first, second);
  const correction = rest / divisor;
  const above = quotient + correction * (1 + 1e-9);
  return above === quotient + correction * (1 - 1e-9) ? above : f64.NaN;
}

/** What rounding takes from a product. */
function productError(a: f64, b: f64): f64 {
  const aHigh = a * 134_217_729 - (a * 134_217_729 - a);
  const bHigh = b * 134_217_729 - (b * 134_217_729 - b);
  return aHigh * bHigh - a * b + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}
