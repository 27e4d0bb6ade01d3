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
  // Each takes a while to make, and most files need neither.
  let unguarded: RegExp | undefined;
  let guarded: RegExp | undefined;
  const pattern = () => (unguarded ??= new RegExp(start + FORMULA, 'gu'));
  return {
    get pattern() {
      return pattern();
    },
    guard: (text) => (/[=@+-]/.test(text) ? text.replace(pattern(), "$1'") : text),
    unguard(text) {
      if (!text.includes("'")) return text;
      guarded ??= new RegExp(`${start}'${FORMULA}`, 'gu');
      return text.replace(guarded, '$1');
    },
  };
}
