import type { CellType } from '../layout.js';

/** R1 */
export const MISSING_TEXTS = ['', 'nan', 'NaN', 'null', 'NULL', 'NA', 'N/A', '#N/A'];

export const text: CellType = { expected: 'text', parserFor: () => ({ parse: (typed) => typed }) };

/** Text in which `null` and `NA` are ordinary words (R1). */
export const properName: CellType = { ...text, missingOnlyWhenEmpty: true };
