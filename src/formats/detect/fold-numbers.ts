import { numbers } from './candidates.js';
import { SPELLING } from './text-cells.js';
import type { CodedTexts } from './text-runs.js';
import type { Written } from './written.js';

/**
 * The column with one text for all plain numbers, and one for all with a leading zero. What keeps it from being numbers
 * is then found without a string for each row. Nothing where the other texts may need those to settle a decimal mark.
 */
export function foldNumbers(column: CodedTexts, foldsFractions: boolean): Written | undefined {
  const spellings = column.spellings();
  if (!foldsFractions && spellings.includes(SPELLING.fraction)) return undefined;
  // In the order of `SPELLING`. A text that no row has must not be in the way.
  const texts = ['1', '1', spellings.includes(SPELLING.zeroLed) ? '01' : '1'];
  const quoted = texts.map(() => false);
  const others: number[] = [];
  for (const spelling of [SPELLING.other, SPELLING.quoted])
    for (let code = spellings.indexOf(spelling); code >= 0; code = spellings.indexOf(spelling, code + 1)) {
      const text = column.peek(code);
      if ((/[.,]/.test(text) && numbers.looks(text.trim())) || texts.length * 2 > spellings.length)
        return undefined;
      others.push(code);
      texts.push(text);
      quoted.push(spelling === SPELLING.quoted);
    }
  const standIns = texts.length <= 256 ? spellings : new Int32Array(spellings);
  for (const [at, code] of others.entries()) standIns[code] = texts.length - others.length + at;
  return { texts, isQuoted: (code) => quoted[code], rows: column.rows, standIns };
}
