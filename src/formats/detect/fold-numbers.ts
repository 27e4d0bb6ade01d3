import { gatherIds } from '../../table/columns.js';
import { numbers } from './candidates.js';
import type { CodedTexts } from './text-runs.js';

/** A column's texts as written, with the position of each row's. */
export interface Written {
  texts: string[];
  isQuoted(code: number): boolean;
  codes: Int32Array;
}

const [MINUS, POINT, ZERO] = [0x2d, 0x2e, 0x30];
const STAND_INS = ['1', '01'];
const [PLAIN, PADDED, OTHER] = [0, 1, -1];

/**
 * The column with one text for all plain numbers, and one for all with a leading zero. What keeps it from being numbers
 * is then found without a string for each row. Nothing where the other texts may need those to settle a decimal mark.
 */
export function foldNumbers(column: CodedTexts, foldsFractions: boolean): Written | undefined {
  const folded = column.classify((bytes, start, end, isQuoted) =>
    isQuoted ? OTHER : standInFor(bytes, start, end, foldsFractions),
  );
  const texts = [...STAND_INS];
  const quoted = texts.map(() => false);
  // A text that no row has must not be in the way.
  if (!folded.includes(PADDED)) texts[PADDED] = texts[PLAIN];
  for (let code = folded.indexOf(OTHER); code >= 0; code = folded.indexOf(OTHER, code)) {
    const text = column.peek(code);
    if ((/[.,]/.test(text) && numbers.looks(text.trim())) || texts.length * 2 > folded.length)
      return undefined;
    folded[code] = texts.push(text) - 1;
    quoted.push(column.isQuoted(code));
  }
  return { texts, isQuoted: (code) => quoted[code], codes: gatherIds(folded, column.rows.codes) };
}

/** A plain number is such as `-12` or `0.5`, and too short to lose a digit. */
function standInFor(bytes: Uint8Array, start: number, end: number, mayHavePoint: boolean): number {
  const first = bytes[start] === MINUS ? start + 1 : start;
  let point = end;
  for (let at = first; at < end; at++) {
    if (bytes[at] === POINT && mayHavePoint && point === end && at < end - 1) point = at;
    else if (bytes[at] < ZERO || bytes[at] > ZERO + 9) return OTHER;
  }
  if (end - start > 15 || point <= first) return OTHER;
  return bytes[first] === ZERO && point > first + 1 ? PADDED : PLAIN;
}
