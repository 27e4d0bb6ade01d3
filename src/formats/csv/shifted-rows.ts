import type { ParsedColumn } from './parse-column.js';
import { textAt } from './text-column.js';

export const SHIFTED = 'its values fit the columns next to theirs';

/** How far a row's values may stand from their columns: to the left if a field was lost, to the right if one split. */
export const SHIFTS = [-1, 1, -2, 2];

const SAMPLED_ROWS = 100;

/** `January 7, 2018` and `June 20, 2016` have one shape. */
const shapeOf = (text: string): string => text.replace(/\p{L}+/gu, 'a').replace(/\d+/g, '9');

function remembered<Key, Value>(find: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, find(key));
    return known.get(key) as Value;
  };
}

/**
 * Tells a row that has the right number of fields, and yet has slid sideways (R2). From some column on, every
 * value must be readable when moved back, and it takes two signs: a column that holds an odd value while its
 * neighbour holds what it lacks, or, after a slide to the left, an empty last field.
 */
export function shiftedRowTest(columns: ParsedColumn[], width: number): (row: number) => boolean {
  const byField = new Map(columns.map((column) => [column.field, column]));
  const strict = columns
    .filter(({ isStrict, field }) => isStrict && field >= 0)
    .sort((a, b) => a.field - b.field);
  const sampleOf = remembered((column: ParsedColumn) => {
    const count = Math.min(SAMPLED_ROWS, column.codes.length);
    const step = column.codes.length / count;
    const texts = Array.from({ length: count }, (_, at) => textAt(column, Math.floor(at * step)));
    return texts.filter((text) => !column.isMissing(text));
  });
  const mostly = (texts: string[], holds: (text: string) => boolean) =>
    texts.filter(holds).length * 2 > texts.length + 1;
  const judges = strict.map((column) => {
    const fits = remembered(column.fits);
    const shapes = remembered(() => sampleOf(column).map(shapeOf));
    const isRare = remembered((shape: string) => shapes(0).filter((other) => other === shape).length < 2);
    const usuallyFits = remembered((neighbour: ParsedColumn) => mostly(sampleOf(neighbour), fits));
    return (row: number, shift: number): 'sign' | 'hint' | 'fits' | 'misfit' => {
      const neighbour = byField.get(column.field + shift);
      if (!neighbour) return 'fits';
      const [own, theirs] = [textAt(column, row), textAt(neighbour, row)];
      if (column.isMissing(theirs)) return !column.isMissing(own) && fits(own) ? 'misfit' : 'fits';
      if (!fits(theirs)) return 'misfit';
      if (column.isMissing(own) || usuallyFits(neighbour)) return 'fits';
      if (!fits(own)) return 'sign';
      // A version such as 1.3.11 can be read as a date, but the column's other dates don't look like that.
      const isOdd = isRare(shapeOf(own)) && !isRare(shapeOf(theirs));
      return isOdd ? 'hint' : 'fits';
    };
  });

  const last = byField.get(width - 1);
  return (row) =>
    SHIFTS.some((shift) => {
      let signs = shift < 0 && last !== undefined && last.isMissing(textAt(last, row)) ? 1 : 0;
      let hints = 0;
      for (const judge of judges.toReversed()) {
        const verdict = judge(row, shift);
        if (verdict === 'misfit') break;
        if (verdict === 'sign') signs++;
        if (verdict === 'hint') hints++;
      }
      return signs >= 1 && signs + hints >= 2;
    });
}
