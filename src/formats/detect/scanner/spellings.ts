import { byteAt, MINUS, POINT, ZERO } from './bytes';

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
  const wholeEnd = digitsEnd(first, end);
  if (wholeEnd === first) return Spelling.Other;
  const isZeroLed = byteAt(first) === ZERO && wholeEnd > first + 1;
  if (wholeEnd === end) return isZeroLed ? Spelling.ZeroLed : Spelling.Integer;
  const hasDecimals =
    byteAt(wholeEnd) === POINT && wholeEnd + 1 < end && digitsEnd(wholeEnd + 1, end) === end;
  return hasDecimals && !isZeroLed ? Spelling.Fraction : Spelling.Other;
}

function digitsEnd(start: usize, end: usize): usize {
  let at = start;
  while (at < end && u32(byteAt(at) - ZERO) <= 9) at++;
  return at;
}
