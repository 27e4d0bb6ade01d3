const [MINUS, ZERO] = [0x2d, 0x30];
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** The number that some bytes such as `-12.5` spell, with no loss, or else NaN. `mark` is the decimal mark. */
export function plainNumber(bytes: Uint8Array, start: number, end: number, mark: number): number {
  const first = bytes[start] === MINUS ? start + 1 : start;
  if (end - first > 15)
    return first > start ? -longFraction(bytes, first, end, mark) : longFraction(bytes, first, end, mark);
  let digits = 0;
  let markAt = end;
  for (let at = first; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
    else if (bytes[at] === mark && markAt === end) markAt = at;
    else return Number.NaN;
  }
  if (markAt === first || (bytes[first] === ZERO && markAt > first + 1)) return Number.NaN;
  // Both are exact up to 15 digits, so the quotient is the nearest number.
  const size = markAt === end ? digits : digits / POWERS_OF_TEN[end - markAt - 1];
  return first > start ? -size : size;
}

/** A fraction of up to 17 digits, as programs print them. The sums are done in pairs of numbers, after Dekker. */
function longFraction(bytes: Uint8Array, start: number, end: number, mark: number): number {
  let [high, low, extra, markAt] = [0, 0, 0, end];
  for (let at = start; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit < 0 || digit > 9) {
      if (bytes[at] !== mark || markAt < end) return Number.NaN;
      markAt = at;
    } else if (high < 1e14) high = high * 10 + digit;
    else if (++extra > 2) return Number.NaN;
    else low = low * 10 + digit;
  }
  const decimals = end - markAt - 1;
  const whole = markAt - start;
  if (decimals < 0 || decimals > 22 || whole === 0 || whole > 12 || (bytes[start] === ZERO && whole > 1))
    return Number.NaN;

  const divisor = POWERS_OF_TEN[decimals];
  const scaled = high * POWERS_OF_TEN[extra];
  const quotient = scaled / divisor;
  const product = quotient * divisor;
  const rest =
    scaled - product - productError(quotient, divisor) + (productError(high, POWERS_OF_TEN[extra]) + low);
  const correction = rest / divisor;
  const value = quotient + correction * (1 + 1e-9);
  // Too near the middle between two numbers to be sure which is nearer.
  return value === quotient + correction * (1 - 1e-9) ? value : Number.NaN;
}

/** What rounding takes from a product. */
function productError(a: number, b: number): number {
  const aHigh = a * 134_217_729 - (a * 134_217_729 - a);
  const bHigh = b * 134_217_729 - (b * 134_217_729 - b);
  return aHigh * bHigh - a * b + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}
