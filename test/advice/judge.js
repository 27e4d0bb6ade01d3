import { isDeepStrictEqual, stripVTControlCharacters } from 'node:util';
import { SETUP } from './first-cells.js';

/** From here on a table shows as the JSON of its last column. */
const SHOW_VALUES = `
(aq.ColumnTable.prototype as any)[Symbol.for('dataframe-workbook.render')] = function (this: any) {
  return { 'text/plain': JSON.stringify([...this.array(this.columnNames().at(-1))]) };
};`;

function outcomeOf({ outputs }) {
  const parts = outputs.map(({ text, data, traceback }) =>
    [text ?? data?.['text/plain'] ?? traceback.join('\n')].flat().join(''),
  );
  return {
    text: stripVTControlCharacters(parts.join('\n')),
    failed: outputs.some(({ output_type }) => output_type === 'error'),
  };
}

function gives({ text, failed }, value) {
  try {
    return !failed && isDeepStrictEqual(new Function(`return ${text}`)(), value);
  } catch {
    return false;
  }
}

/** The cell with the error's rewrite put in, as a learner would: for its last line, or for one call. */
export function rewritten(cell, error) {
  const lines = /^Write:\n((?: {2}.*\n?)+)/m.exec(error)?.[1].trimEnd().replace(/^ {2}/gm, '').split('\n');
  if (!lines) return undefined;
  const imports = lines.filter((line) => line.startsWith('import '));
  const code = lines.slice(imports.length).join('\n');
  if (!code.startsWith('.')) {
    const at = Number(/line (\d+):/.exec(error)?.[1] ?? 1) - 1;
    return [...imports, ...cell.split('\n').with(at, code)].join('\n');
  }
  const start = cell.lastIndexOf(/\.(?!params)\w+\(/.exec(code)[0]);
  let end = cell.indexOf('(', start) + 1;
  for (let depth = 1; depth > 0; end++) depth += { '(': 1, ')': -1 }[cell[end]] ?? 0;
  return [...imports, cell.slice(0, start) + code + cell.slice(end)].join('\n');
}

/**
 * Runs cells in a kernel, and then every rewrite that they were offered. For each it says what is wrong, if
 * it gave neither the right value nor an error that says what to write.
 */
export async function judge(cases, runCells) {
  const run = async (shown, valued) => {
    const cells = await runCells([SETUP, ...shown, SHOW_VALUES, ...valued]);
    const outcomes = cells.map(outcomeOf);
    if (outcomes[0].failed) throw new Error(outcomes[0].text);
    return [outcomes.slice(1, shown.length + 1), outcomes.slice(shown.length + 2)];
  };
  const shown = cases.filter(([, value]) => value instanceof RegExp);
  const valued = cases.filter(([, value]) => !(value instanceof RegExp));
  const [seen, got] = await run(...[shown, valued].map((some) => some.map(([cell]) => cell)));
  const rewrites = valued.map(([cell], at) => (got[at].failed ? rewritten(cell, got[at].text) : undefined));
  const [, again] = await run(
    [],
    rewrites.map((cell) => cell ?? ''),
  );

  const faults = new Map();
  shown.forEach(([cell, pattern], at) => {
    if (!pattern.test(seen[at].text)) faults.set(cell, seen[at].text);
  });
  valued.forEach(([cell, value, advice], at) => {
    const { text, failed } = got[at];
    const said = text.replace(/^Cell \[.*\n/gm, '');
    const advises =
      failed && (advice instanceof RegExp ? advice.test(said) : advice && said.includes(advice));
    if (!advises && !gives(got[at], value)) faults.set(cell, text);
    else if (rewrites[at] && !gives(again[at], value))
      faults.set(cell, `${rewrites[at]}\ngives ${again[at].text}`);
  });
  return faults;
}
