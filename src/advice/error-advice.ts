const noColumn = (which: string): string =>
  `The table has no column ${which} at this point. Check its spelling and letter case with ` +
  "table.columnNames(). In an expression, a name with a space is written d['Last Updated'].";

const STUMBLES: [message: RegExp, advice: (match: RegExpExecArray) => string][] = [
  [
    /must be input to an aggregate function/,
    () =>
      "Inside rollup, a column goes through an aggregate such as op.mean('Rating'), or is named in groupby.",
  ],
  [
    /(?:Invalid column reference: "\w+(?:\.|\[["'])|Unrecognized column: |Invalid impute column ")([^"'\n]*)/,
    ([, name]) => noColumn(`called ${name}`),
  ],
  [/Invalid column reference: "(.*)"/, ([, end]) => noColumn(`that is called …${end}`)],
  [/undefined \(reading 'at'\)/, () => `If this comes from get or array: ${noColumn('of that name')}`],
  [
    /Invalid variable reference/,
    () =>
      "An Arquero expression can't see variables outside it. Pass the value in, as in " +
      'table.params({ k }).filter((d, $) => d.x > $.k), or wrap the function: escape(d => d.x > k).',
  ],
  [
    /Invalid function call/,
    () =>
      'An Arquero expression can call only op functions, as in op.split(d.Genres, ";"). ' +
      'To call any other function or method, wrap the expression: escape(d => …).',
  ],
  [
    /Cannot find name '(op|desc|escape|not|from|table)'/,
    ([, name]) => `Import it first: import { ${name} } from 'arquero';`,
  ],
  [
    /Cannot find name/,
    () => 'If an earlier cell defines it, run that cell first: Run > Run All Above Selected Cell.',
  ],
  [
    /types? (?:'\w+' and )?'Op'|of an arithmetic operation must be/,
    () => 'If this is an aggregate, a plus in front tells TypeScript that it is a number: +op.count() > 1.',
  ],
  [/does not exist on type 'Promise</, () => 'This is a promise. Put await before the call that made it.'],
];

/** What to do about an error that learners often meet. */
export function adviceFor(message: string): string | undefined {
  for (const [pattern, advice] of STUMBLES) {
    const match = pattern.exec(message);
    if (match) return advice(match);
  }
  return undefined;
}

const CUT_LETTERS = 3;

/** Arquero reports `groupby('userId')` as a reference to "rId". This finds the whole name in the code. */
export function withWholeColumnName(message: string, code: string): string {
  return message.replace(/^Invalid column reference: "(.*)"$/, (cut, end: string) => {
    const quoted = [...code.matchAll(/(['"`])(.*?)\1/g)].map(([, , text]) => text);
    const names = new Set(quoted.filter((text) => text.slice(CUT_LETTERS) === end));
    return names.size === 1 ? `Unrecognized column: ${[...names][0]}` : cut;
  });
}
