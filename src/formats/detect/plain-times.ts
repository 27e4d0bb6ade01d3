const [SPACE, PLUS, HYPHEN, POINT, ZERO, COLON, T, Z] = [0x20, 0x2b, 0x2d, 0x2e, 0x30, 0x3a, 0x54, 0x5a];
const DAYS_BEFORE_MONTH = Int32Array.of(0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365);
const NO_TIME = 1 << 29;
const DAYS_BEFORE_1970 = 719_162;

/** Two digits, or a number too large for any part of a date. */
function pair(bytes: Uint8Array, at: number): number {
  const tens = bytes[at] - ZERO;
  const ones = bytes[at + 1] - ZERO;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? tens * 10 + ones : 10_000;
}

/** Stores the milliseconds of a day or a time such as `2024-03-01 18:30:00.250+01:00`, and says whether it could. */
export function storeTime(
  bytes: Uint8Array,
  start: number,
  end: number,
  values: Float64Array,
  row: number,
): boolean {
  if (end - start < 10 || bytes[start + 4] !== HYPHEN || bytes[start + 7] !== HYPHEN) return false;
  const year = pair(bytes, start) * 100 + pair(bytes, start + 2);
  const month = pair(bytes, start + 5);
  const day = pair(bytes, start + 8);
  if (year < 1 || year > 9999 || month < 1 || month > 12 || day < 1) return false;
  const leap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 1 : 0;
  const dayOfYear = DAYS_BEFORE_MONTH[month - 1] + (month > 2 ? leap : 0) + day - 1;
  if (dayOfYear >= DAYS_BEFORE_MONTH[month] + (month > 1 ? leap : 0)) return false;
  const past = year - 1;
  const days =
    past * 365 + (past >> 2) - ((past / 100) | 0) + ((past / 400) | 0) + dayOfYear - DAYS_BEFORE_1970;
  const time = end === start + 10 ? 0 : clock(bytes, start + 10, end);
  values[row] = days * 86_400_000 + time;
  return time !== NO_TIME;
}

function clock(bytes: Uint8Array, start: number, end: number): number {
  if (end - start < 6 || (bytes[start] !== T && bytes[start] !== SPACE) || bytes[start + 3] !== COLON)
    return NO_TIME;
  const hours = pair(bytes, start + 1);
  const minutes = pair(bytes, start + 4);
  const hasSeconds = end - start >= 9 && bytes[start + 6] === COLON;
  const seconds = hasSeconds ? pair(bytes, start + 7) : 0;
  if (hours > 23 || minutes > 59 || seconds > 59) return NO_TIME;
  let milliseconds = ((hours * 60 + minutes) * 60 + seconds) * 1000;
  let at = start + (hasSeconds ? 9 : 6);
  if (hasSeconds && at + 1 < end && bytes[at] === POINT) {
    let worth = 100;
    for (at++; at < end && bytes[at] >= ZERO && bytes[at] <= ZERO + 9; at++) {
      if (worth === 0 && bytes[at] !== ZERO) return NO_TIME;
      milliseconds += (bytes[at] - ZERO) * worth;
      worth = (worth / 10) | 0;
    }
  }
  if (at === end || (at + 1 === end && bytes[at] === Z)) return milliseconds;
  if (bytes[at] !== PLUS && bytes[at] !== HYPHEN) return NO_TIME;
  const isLong = end - at === 6 && bytes[at + 3] === COLON;
  const zone =
    isLong || end - at === 3 ? pair(bytes, at + 1) * 60 + (isLong ? pair(bytes, at + 4) : 0) : 10_000;
  return zone >= 10_000 ? NO_TIME : milliseconds + (bytes[at] === PLUS ? -zone : zone) * 60_000;
}
