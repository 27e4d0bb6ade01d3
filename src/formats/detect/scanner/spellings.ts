import { byteAt, MINUS, POINT, ZERO } from './bytes';
import { breaksIn } from './digits';

/** As `SPELLING` of ../text-cells.ts describes them. */
export enum Spelling {
  Integer,
  Fraction,
  ZeroLed,
  Other,
  Quoted,
}

/** No number of this length can lose a digit. */
const LONGEST_NUMBER: usize = 15;

/** Of a text whose quotes, if it has any, mean nothing. */
export function spellingOf(start: usize, end: usize): Spelling {
  if (end - start > LONGEST_NUMBER) return Spelling.Other;
  const first = start + usize(byteAt(start) === MINUS);
  const length = end - first;
  const others = inline.always(breaksIn(first, length));
  const whole = usize(ctz(others));
  if (whole === 0) return Spelling.Other;
  const isZeroLed = byteAt(first) === ZERO && whole > 1;
  if (whole === length) return isZeroLed ? Spelling.ZeroLed : Spelling.Integer;
  const hasDecimals =
    byteAt(first + whole) === POINT && whole + 1 < length && usize(ctz(others & (others - 1))) === length;
  return hasDecimals && !isZeroLed ? Spelling.Fraction : Spelling.Other;
}
