import type { ParsedColumn } from './parse-column.js';
import { textAt } from './text-column.js';

export const SUMS_UP = 'sums up the table, and is no row of it';
export const MAY_SUM_UP = 'is kept as a row, though it may sum up the others';

/** What stands in the first cell of a summary, or of a remark below a table. Spark's SQL takes this pattern too. */
export const SUMMARY_LABEL = new RegExp(
  '^(?:(?:(?:grand|sub|overall)[ -]?)?(?:totals?|totale|totaal|sum|summe|gesamt|average|avg|mean|median|count)' +
    '(?: ?\\(.*\\)| of .*| [a-z]+s)?:?|.* total|\\(?\\d[\\d,]* (?:rows?|records?)\\b.*|' +
    '(?:source|notes?): .*|(?:exported|generated|downloaded|printed) (?:on|at|by|from)\\b.*)$',
  'i',
);

/**
 * Whether a row with such a label is a summary. An app may be called Total, but then it has a category. Where no
 * other column holds text, the label must be unreadable, or the row empty, or a number the sum or mean of its column.
 */
export function isSummary(columns: ParsedColumn[], row: number): boolean {
  const [first, ...others] = columns.filter(({ field }) => field >= 0).sort((a, b) => a.field - b.field);
  const filled = others.filter((column) => !/^[-–—]?$/.test(textAt(column, row)));
  const known = filled.filter((column) => !column.isMissing(textAt(column, row)));
  if (known.some((column) => !column.isStrict)) return false;
  if (!first.fits(textAt(first, row)) || others.some((column) => !column.isStrict)) return true;
  return others.length > 0 && (known.length === 0 || known.some((column) => addsUp(column, row)));
}

function addsUp({ codes, values }: ParsedColumn, row: number): boolean {
  const valueAt = (at: number) => (codes[at] < 0 ? ~codes[at] : values[codes[at]]);
  const claimed = valueAt(row);
  if (typeof claimed !== 'number' || row < codes.length - 5) return false;
  let sum = 0;
  let count = 0;
  // Another summary may stand above this one.
  for (let at = 0; at < row; at++) {
    const value = valueAt(at);
    if (typeof value !== 'number') continue;
    sum += value;
    count++;
    const isNear = (figure: number) => Math.abs(figure - claimed) <= Math.abs(claimed) / 200;
    if (count > 1 && at >= row - 3 && (isNear(sum) || isNear(sum / count))) return true;
  }
  return false;
}
