import { byteAt, SPACE } from './bytes';

const PLUS = 0x2b;
const HYPHEN = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const COLON = 0x3a;
const T = 0x54;
const Z = 0x5a;
const DAYS_BEFORE_MONTH = memory.data<i32>([0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365]);
const DAYS_BEFORE_1970 = 719_162;

/** Two digits, or a number too large for any part of a date. */
function pair(at: usize): i32 {
  const tens = u32(byteAt(at) - ZERO);
  const ones = u32(byteAt(at + 1) - ZERO);
  return max(tens, ones) <= 9 ? tens * 10 + ones : 10_000;
}

function daysUpTo(months: i32, leap: i32): i32 {
  return load<i32>(DAYS_BEFORE_MONTH + months * 4) + (leap & i32(months > 1));
}

/** The milliseconds of a day or a time such as `2024-03-01 18:30:00.250+01:00`. Anything else gives NaN. */
export function readTime(start: usize, end: usize): f64 {
  if (end - start < 10 || byteAt(start + 4) !== HYPHEN || byteAt(start + 7) !== HYPHEN) return f64.NaN;
  const year = pair(start) * 100 + pair(start + 2);
  const month = pair(start + 5);
  const day = pair(start + 8);
  if (year < 1 || year > 9999 || month < 1 || month > 12 || day < 1) return f64.NaN;
  const leap = i32((year & (year % 100 === 0 ? 15 : 3)) === 0);
  const dayOfYear = daysUpTo(month - 1, leap) + day - 1;
  if (dayOfYear >= daysUpTo(month, leap)) return f64.NaN;
  const past = year - 1;
  const days = past * 365 + past / 4 - past / 100 + past / 400 + dayOfYear - DAYS_BEFORE_1970;
  return f64(days) * 86_400_000 + (end === start + 10 ? 0 : clock(start + 10, end));
}

function clock(start: usize, end: usize): f64 {
  if (end - start < 6 || (byteAt(start) !== T && byteAt(start) !== SPACE) || byteAt(start + 3) !== COLON)
    return f64.NaN;
  const hours = pair(start + 1);
  const minutes = pair(start + 4);
  const hasSeconds = end - start >= 9 && byteAt(start + 6) === COLON;
  const seconds = hasSeconds ? pair(start + 7) : 0;
  if (hours > 23 || minutes > 59 || seconds > 59) return f64.NaN;
  let milliseconds = ((hours * 60 + minutes) * 60 + seconds) * 1000;
  let at = start + (hasSeconds ? 9 : 6);
  if (hasSeconds && at + 1 < end && byteAt(at) === POINT) {
    let worth = 100;
    for (at++; at < end && u32(byteAt(at) - ZERO) <= 9; at++) {
      if (worth === 0 && byteAt(at) !== ZERO) return f64.NaN;
      milliseconds += (byteAt(at) - ZERO) * worth;
      worth /= 10;
    }
  }
  if (at === end || (at + 1 === end && byteAt(at) === Z)) return milliseconds;
  if (byteAt(at) !== PLUS && byteAt(at) !== HYPHEN) return f64.NaN;
  const isLong = end - at === 6 && byteAt(at + 3) === COLON;
  const zone = isLong || end - at === 3 ? pair(at + 1) * 60 + (isLong ? pair(at + 4) : 0) : 10_000;
  return zone >= 10_000 ? f64.NaN : milliseconds + (byteAt(at) === PLUS ? -zone : zone) * 60_000;
}
