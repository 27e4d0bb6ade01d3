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

/**
 * The column with all of its plain numbers as one text. What keeps it from being numbers, such as a postcode's zero,
 * is then found without making a string of each. Nothing where the others may depend on those for their decimal mark.
 */
export function foldNumbers(column: CodedTexts, foldsFractions: boolean): Written | undefined {
  const texts = ['0'];
  const quoted = [false];
  const folded = new Int32Array(column.texts.length);
  const isPlain = (bytes: Uint8Array, start: number, end: number) =>
    isPlainNumber(bytes, start, end, foldsFractions);
  for (let code = 0; code < folded.length; code++) {
    if (column.look(code, isPlain) && !column.isQuoted(code)) continue;
    const text = column.peek(code);
    if ((/[.,]/.test(text) && numbers.looks(text.trim())) || texts.length * 2 > folded.length)
      return undefined;
    folded[code] = texts.push(text) - 1;
    quoted.push(column.isQuoted(code));
  }
  return { texts, isQuoted: (code) => quoted[code], codes: gatherIds(folded, column.rows.codes) };
}

/** Such as `-12` or `0.5`, and too short to lose a digit. */
function isPlainNumber(bytes: Uint8Array, start: number, end: number, mayHavePoint: boolean): boolean {
  const first = bytes[start] === MINUS ? start + 1 : start;
  let point = end;
  for (let at = first; at < end; at++) {
    if (bytes[at] === POINT && mayHavePoint && point === end && at < end - 1) point = at;
    else if (bytes[at] < ZERO || bytes[at] > ZERO + 9) return false;
  }
  return end - start <= 15 && point > first && (bytes[first] !== ZERO || point === first + 1);
}
