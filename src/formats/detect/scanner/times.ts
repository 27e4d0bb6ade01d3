import { byteAt, MINUS, PLUS, POINT, SPACE, ZERO } from './bytes';

const SLASH = 0x2f;
const COLON = 0x3a;
const A = 0x41;
const M = 0x4d;
const P = 0x50;
const T = 0x54;
const Z = 0x5a;
const DAYS_BEFORE_MONTH = memory.data<i32>([0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365]);
const HALF_DAY = 43_200_000;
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
export function readIsoTime(start: usize, end: usize): f64 {
  if (end - start < 10 || byteAt(start + 4) !== MINUS || byteAt(start + 7) !== MINUS) return f64.NaN;
  return (
    midnight(pair(start) * 100 + pair(start + 2), pair(start + 5), pair(start + 8)) + clock(start + 10, end)
  );
}

/** The same for such as `3/1/2024 6:30 PM` or `01.03.2024`. */
export function readYearLast(start: usize, end: usize, isDayFirst: bool): f64 {
  const firstEnd = partEnd(start);
  const secondEnd = partEnd(firstEnd + 1);
  const mark = byteAt(firstEnd);
  if (secondEnd + 5 > end || mark < MINUS || mark > SLASH || byteAt(secondEnd) !== mark) return f64.NaN;
  const first = part(start, firstEnd);
  const second = part(firstEnd + 1, secondEnd);
  const year = pair(secondEnd + 1) * 100 + pair(secondEnd + 3);
  if (year < 1000 || year > 2999) return f64.NaN;
  return midnight(year, isDayFirst ? second : first, isDayFirst ? first : second) + clock(secondEnd + 5, end);
}

/** A day, a month or an hour has one digit or two. */
function partEnd(start: usize): usize {
  return start + 1 + usize(u32(byteAt(start + 1) - ZERO) <= 9);
}

function part(start: usize, end: usize): i32 {
  const digit = u32(byteAt(start) - ZERO);
  return end - start === 2 ? pair(start) : digit <= 9 ? digit : 10_000;
}

function midnight(year: i32, month: i32, day: i32): f64 {
  if (year < 1 || year > 9999 || month < 1 || month > 12 || day < 1) return f64.NaN;
  const leap = i32((year & (year % 100 === 0 ? 15 : 3)) === 0);
  const dayOfYear = daysUpTo(month - 1, leap) + day - 1;
  if (dayOfYear >= daysUpTo(month, leap)) return f64.NaN;
  const past = year - 1;
  const days = past * 365 + past / 4 - past / 100 + past / 400 + dayOfYear - DAYS_BEFORE_1970;
  return f64(days) * 86_400_000;
}

/** The milliseconds since midnight, by what follows a day. */
function clock(start: usize, end: usize): f64 {
  if (start === end) return 0;
  const colon = partEnd(start + 1);
  if (colon + 3 > end || (byteAt(start) !== T && byteAt(start) !== SPACE) || byteAt(colon) !== COLON)
    return f64.NaN;
  const hours = part(start + 1, colon);
  const minutes = pair(colon + 1);
  const hasSeconds = colon + 6 <= end && byteAt(colon + 3) === COLON;
  const seconds = hasSeconds ? pair(colon + 4) : 0;
  if (hours > 23 || minutes > 59 || seconds > 59) return f64.NaN;
  let milliseconds = ((hours * 60 + minutes) * 60 + seconds) * 1000;
  let at = colon + (hasSeconds ? 6 : 3);
  if (hasSeconds && at + 1 < end && byteAt(at) === POINT) {
    let worth = 100;
    for (at++; at < end && u32(byteAt(at) - ZERO) <= 9; at++) {
      if (worth === 0 && byteAt(at) !== ZERO) return f64.NaN;
      milliseconds += (byteAt(at) - ZERO) * worth;
      worth /= 10;
    }
  }
  if (at === end || (at + 1 === end && byteAt(at) === Z)) return milliseconds;
  if (at + 3 === end && byteAt(at) === SPACE && byteAt(at + 2) === M && hours <= 12) {
    const half = byteAt(at + 1);
    if (half === A || half === P) return milliseconds + (i32(half === P) - i32(hours === 12)) * HALF_DAY;
  }
  if (byteAt(at) !== PLUS && byteAt(at) !== MINUS) return f64.NaN;
  const isLong = end - at === 6 && byteAt(at + 3) === COLON;
  const zone = isLong || end - at === 3 ? pair(at + 1) * 60 + (isLong ? pair(at + 4) : 0) : 10_000;
  return zone >= 10_000 ? f64.NaN : milliseconds + (byteAt(at) === PLUS ? -zone : zone) * 60_000;
}
