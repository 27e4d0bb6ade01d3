/** What a spreadsheet may split a file at, whichever delimiter the file has. */
const SPLITS = [',', ';', '\t', '|', '\r', '\n'];
/** What it would then compute. Apostrophes count too, so that taking one off gives back what was there. */
const FORMULA = String.raw`(?=['"]*(?:[=@]|[+-][\p{L}\p{N} .-]*[^\p{L}\p{N} .-]))`;

export interface FormulaGuard {
  /** Matches where an apostrophe belongs, with what stands before as its first group. Spark's SQL takes it too. */
  pattern: RegExp;
  guard(text: string): string;
  unguard(text: string): string;
}

/** Apostrophes that keep text from being computed. The file's own delimiter needs none: it is inside quotes. */
export function formulaGuard(delimiter: string): FormulaGuard {
  const start = `(^|[${SPLITS.filter((split) => split !== delimiter).join('')}])`;
  const pattern = new RegExp(start + FORMULA, 'gu');
  const guarded = new RegExp(`${start}'${FORMULA}`, 'gu');
  return {
    pattern,
    guard: (text) => (/[=@+-]/.test(text) ? text.replace(pattern, "$1'") : text),
    unguard: (text) => (text.includes("'") ? text.replace(guarded, '$1') : text),
  };
}
