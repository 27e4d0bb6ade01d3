const [MINUS, ZERO] = [0x2d, 0x30];
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/**
 * Stores the number that some bytes such as `-12.5` spell, and says whether they do, with no loss. `mark` is the
 * decimal mark. A fraction that was returned would have to be boxed.
 */
export function storeNumber(
  bytes: Uint8Array,
  start: number,
  end: number,
  mark: number,
  values: Float64Array,
  row: number,
): boolean {
  const first = bytes[start] === MINUS ? start + 1 : start;
  if (end - first > 9) {
    if (!storeLongNumber(bytes, first, end, mark, values, row)) return false;
  } else {
    let digits = 0;
    let markAt = end;
    for (let at = first; at < end; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >>> 0 <= 9) digits = (digits * 10 + digit) | 0;
      else if (bytes[at] === mark && markAt === end) markAt = at;
      else return false;
    }
    if (markAt === first || (bytes[first] === ZERO && markAt > first + 1)) return false;
    // Both are exact, so the quotient is the nearest number.
    values[row] = markAt === end ? digits : digits / POWERS_OF_TEN[end - markAt - 1];
  }
  if (first > start) values[row] = -values[row];
  return true;
}

/** Up to 15 digits, or a fraction of 17 as programs print them. That is summed in pairs of numbers, after Dekker. */
function storeLongNumber(
  bytes: Uint8Array,
  start: number,
  end: number,
  mark: number,
  values: Float64Array,
  row: number,
): boolean {
  let high = 0;
  let low = 0;
  let extra = 0;
  let markAt = end;
  for (let at = start; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >>> 0 > 9) {
      if (bytes[at] !== mark || markAt < end) return false;
      markAt = at;
    } else if (high < 1e14) high = high * 10 + digit;
    else if (++extra > 2) return false;
    else low = low * 10 + digit;
  }
  const decimals = Math.max(0, end - markAt - 1);
  const whole = markAt - start;
  if (decimals > 22 || whole === 0 || (bytes[start] === ZERO && whole > 1) || (extra > 0 && whole > 12))
    return false;

  const divisor = POWERS_OF_TEN[decimals];
  const scaled = high * POWERS_OF_TEN[extra];
  const quotient = scaled / divisor;
  values[row] = quotient;
  if (extra === 0) return true;
  const rest =
    scaled -
    quotient * divisor -
    productError(quotient, divisor) +
    (productError(high, POWERS_OF_TEN[extra]) + low);
  const correction = rest / divisor;
  values[row] += correction * (1 + 1e-9);
  // Otherwise it is too near the middle between two numbers to be sure which is nearer.
  return values[row] === quotient + correction * (1 - 1e-9);
}

/** What rounding takes from a product. */
function productError(a: number, b: number): number {
  const aHigh = a * 134_217_729 - (a * 134_217_729 - a);
  const bHigh = b * 134_217_729 - (b * 134_217_729 - b);
  return aHigh * bHigh - a * b + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}
