import type { ColumnTable } from 'arquero';
import type { Report } from '../check/findings.js';
import { findingBlock, verdictOf } from '../check/report.js';
import { type CompareOptions, compareTables } from '../compare/compare-tables.js';
import { htmlView, paragraph, tinted } from '../display/html.js';
import type { View } from '../display/view.js';
import type { Variation } from '../engine/mistake.js';
import { type ResultFile, writeResults } from '../engine/results.js';
import { InputError } from '../errors.js';
import { tableOfRows } from '../table/workbook-table.js';
import { showCode } from './code.js';
import { type Dataset, loadedOf } from './dataset.js';

/** Compares a table with the one expected, and shows the rows that differ. */
export function compare(
  yours: ColumnTable,
  expected: ColumnTable,
  options?: CompareOptions,
): View & { equal: boolean } {
  const { problems, rows } = compareTables(yours, expected, options);
  const equal = problems.length === 0;
  const verdict = tinted(
    equal ? 'green' : 'red',
    paragraph(problems.join(' '), equal ? '✓ The tables are equal.' : '✕ The tables differ.'),
  );
  return { equal, ...htmlView(verdict, ...(rows ? [rows] : [])) };
}

/** Checks the result files of any solution, as `workbook check` does. */
export async function checkFolder(data: Dataset, folder: string): Promise<View & Report> {
  const { checkSolution } = await import('../check/solution.js');
  const report = await checkSolution(loadedOf(data), folder);
  return { ...report, ...htmlView(paragraph('', verdictOf(report)), ...report.findings.map(findingBlock)) };
}

/** An exercise's known mistakes and other readings, by the ids that the checker reports. */
export interface KnownMistakes {
  /** A row for each: `id`, `severity` and `what` was done. */
  list: ColumnTable;
  /** Shows a mistake's code. */
  showCode(id: string): View;
  /** Like `solve`, but makes these mistakes. */
  solve(...ids: string[]): Record<string, ColumnTable>;
  /** Writes the result files of a solution that makes these mistakes. */
  save(folder: string, ...ids: string[]): Promise<void>;
}

export async function loadMistakes(data: Dataset): Promise<KnownMistakes> {
  const { mistakesOf, modelOf } = await import('../check/solution.js');
  const { COMMON_CAUSES } = await import('../engine/common-mistakes.js');
  const loaded = loadedOf(data);
  const { exercise, sources } = loaded;
  const mistakes = await mistakesOf(loaded);
  const variations = mistakes.variations(loaded, new Map());
  const model = modelOf(loaded, mistakes, new Map());
  const causes = { ...COMMON_CAUSES, ...mistakes.causes };
  const ids = [...new Set(variations.map((variation) => variation.id))];

  const usualForm = (id: string): Variation[] => {
    const forms = variations.filter((variation) => variation.id === id);
    if (forms.length > 0)
      return forms.some((form) => form.usual) ? forms.filter((form) => form.usual) : [forms[0]];
    throw new InputError(`${exercise.name} has no mistake called ${id}. It has ${ids.join(', ')}.`);
  };
  const solve = (...made: string[]): Record<string, ColumnTable> => {
    const chosen = made.flatMap(usualForm);
    return Object.fromEntries([
      ...exercise.plan.map(({ gives }) => [
        gives,
        model.table(
          gives,
          chosen.filter((variation) => !variation.finish),
        ),
      ]),
      ...exercise.results.map(({ file, table, schema }) => [
        file,
        model.table(table, chosen).select(Object.keys(schema)),
      ]),
    ]);
  };
  return {
    list: tableOfRows(
      ['id', 'severity', 'what'],
      ids.map((id) => [id, causes[id].severity, causes[id].what]),
    ),
    showCode(id) {
      const code = usualForm(id).flatMap(
        ({ replace, before, after, finish, written }) =>
          replace?.[1] ?? before?.[1] ?? after?.[1] ?? finish ?? written ?? [],
      );
      return code.length > 0
        ? showCode(...code)
        : htmlView(paragraph(`${causes[id].what} This happens while reading, before any step.`));
    },
    solve,
    async save(folder, ...made) {
      const tables = solve(...made);
      const written = exercise.results.map((result) =>
        made.flatMap(usualForm).reduce((file: ResultFile, form) => form.written?.(file) ?? file, result),
      );
      await writeResults(
        folder,
        written.map((file) => [file, tables[file.file]]),
        [],
        sources,
      );
    },
  };
}
