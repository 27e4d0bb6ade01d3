import { byteAt, MINUS, PLUS, ZERO } from './bytes';
import { breaksIn, digitsFrom, lastDigits, SPAN } from './digits';

const LETTER_E = 0x65;
const ONES: u64 = u64.MAX_VALUE / 255;
const NO_EXPONENT = 1000;
/** No greater power of ten is exact. */
const LAST_POWER = 22;
const MOST_DIGITS: usize = 17;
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
  const length = end - start;
  if (length >= SPAN) return f64.NaN;
  const others = inline.always(breaksIn(start, length));
  const whole = usize(ctz(others));
  const hasMark = whole < length && byteAt(start + whole) === mark;
  const stop = hasMark ? usize(ctz(others & (others - 1))) : whole;
  // The first digit that is not zero, and how many there are from it on.
  const lead = min(usize(ctz(inline.always(digitsFrom(start, 1)))), stop);
  const count = stop - lead - (usize(hasMark) & usize(lead < whole));
  if (count > MOST_DIGITS || !isWholePart(start, whole)) return f64.NaN;
  const unbroken = hasMark ? stop - whole - 1 : stop;
  const seventeenth = i64(byteAt(start + lead) - ZERO) * i64(count === MOST_DIGITS);
  const digits =
    seventeenth * 10_000_000_000_000_000 + inline.always(lastDigits(start + stop, min(count, 16), unbroken));
  // With more digits before it, as in `12E3`, an exponent may be part of a code.
  const exponent =
    stop === length ? 0 : whole === 1 && unbroken > 0 ? readExponent(start + stop, end) : NO_EXPONENT;
  const decimals = (hasMark ? i32(unbroken) : 0) - exponent;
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
  const inverse = 1 / divisor;
  // Without its low bits, a number of 17 digits converts exactly.
  const low = digits < 1_000_000_000_000_000 ? 0 : digits & 15;
  const high = f64(digits - low);
  const quotient = high * inverse;
  const rest =
    high -
    quotient * divisor +
    f64(low) -
    quotient * productError(first, second) -
    productError(quotient, divisor);
  const correction = rest * inverse;
  const above = quotient + correction * (1 + 1e-9);
  return above === quotient + correction * (1 - 1e-9) ? above : f64.NaN;
}

/** What rounding takes from a product. */
function productError(a: f64, b: f64): f64 {
  const aHigh = a * 134_217_729 - (a * 134_217_729 - a);
  const bHigh = b * 134_217_729 - (b * 134_217_729 - b);
  return aHigh * bHigh - a * b + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}
