import type { CellType } from '../layout.js';

/** R1 */
export const MISSING_TEXTS = ['', 'nan', 'NaN', 'null', 'NULL'];

export const text: CellType = { expected: 'text', parserFor: () => ({ parse: (typed) => typed }) };

export const properName: CellType = { ...text, missingOnlyWhenEmpty: true };
