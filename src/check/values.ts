import {
  type Cell,
  describeCell,
  describeKey,
  type Shape,
  type Sheet,
  sheetOf,
} from '../compare/comparable.js';
import { type Difference, differenceOf } from '../compare/difference.js';
import type { Result } from '../engine/exercise.js';
import type { Mistakes, Variation } from '../engine/mistake.js';
import type { Model } from '../engine/varied-plan.js';
import { counted } from '../text.js';
import { type Evidence, isReproduced, sizeOf } from './evidence.js';
import type { Inspected } from './file-form.js';
import type { Observation } from './findings.js';
import { inspectOrder } from './order.js';
import { roundedRows, roundingSlack } from './rounding.js';
import { diagnose } from './search.js';

export interface Explainer {
  model: Model;
  mistakes: Mistakes;
  variations: Variation[];
  /** What explained the results checked so far. `inspectValues` adds to it. */
  likely: Variation[];
  /** What an earlier result, with every row to show it, did not bear out. */
  ruledOut: Set<Variation>;
}

type Places = Pick<Evidence, 'missing' | 'extra' | 'cells'>;

const EXAMPLES = 3;

/** Compares every row and cell of one result, and explains what differs. */
export function inspectValues(
  result: Result,
  { table, schema }: Inspected,
  explainer: Explainer,
): Observation[] {
  const { model, mistakes, variations, likely, ruledOut } = explainer;
  const shape = { schema, key: result.key, asText: result.csv !== undefined };
  const given = sheetOf(table, shape);
  const slack = roundingSlack(given, shape);
  const { found, rest, whole } = diagnose(
    given,
    variations.filter((variation) => model.reaches(variation, result.table) && !ruledOut.has(variation)),
    (chosen) => differenceOf(sheetOf(model.table(result.table, chosen), shape), given, shape, slack),
    likely,
  );
  likely.push(...found.map(({ variation }) => variation));
  for (const variation of variations) {
    if (variation.shownBy === result.file && !likely.includes(variation)) ruledOut.add(variation);
  }

  const observations: Observation[] = [];
  const observe = (id: string, places: Partial<Places>, against: Difference, detail?: string): void => {
    const all = { missing: [], extra: [], cells: new Map(), ...places };
    const rows = Math.max(all.missing.length, all.extra.length) + sizeOf({ ...all, missing: [], extra: [] });
    if (rows > 0)
      observations.push({
        id,
        output: result.file,
        rows,
        detail,
        examples: examplesOf(all, given, shape, against, whole),
      });
  };
  for (const { variation, evidence } of found) {
    // In a column that mostly stays unexplained, a match may be chance.
    const cells = new Map([...evidence.cells].filter(([name]) => isReproduced(name, rest, given)));
    observe(variation.id, { ...evidence, cells }, evidence.without);
  }
  for (const name of slack.keys()) {
    const cells = new Map([[name, roundedRows(name, given, rest, result)]]);
    observe(mistakes.mayRound?.[name] ?? 'rounded-values', { cells }, rest, name);
  }

  // Solutions turn the cells of a misread row into all sorts of things, and the cause is the same.
  const misread = new Set(
    found.flatMap(({ variation, evidence }) => (variation.habit ? evidence.extra : [])),
  );
  for (const [name, differing] of rest.cells) {
    let rows = differing.filter((row) => !misread.has(row));
    for (const { id, explains } of mistakes.symptoms?.filter((symptom) => symptom.column === name) ?? []) {
      const pairs = rows.map((row) => ({
        expected: rest.expected.columns[name][rest.partners[row]],
        given: given.columns[name][row],
      }));
      const explained = explains(pairs, given.columns[name].filter((cell) => cell !== null).length);
      observe(id, { cells: new Map([[name, rows.filter((_, at) => explained[at])]]) }, rest);
      rows = rows.filter((_, at) => !explained[at]);
    }
    observe('unexplained', { cells: new Map([[name, rows]]) }, rest, `column ${name}`);
  }
  const { missing, extra } = rest;
  observe(
    'unexplained',
    { missing, extra },
    rest,
    `${counted(missing.length, 'row')} missing and ${extra.length} too many`,
  );
  return [...observations, ...inspectOrder(result, given, shape, rest)];
}

/** A few differences with both values, each about another row and of each kind in turn. */
function examplesOf(
  { missing, extra, cells }: Places,
  given: Sheet,
  shape: Shape,
  against: Difference,
  right: Difference,
): string[] {
  const used = new Set<number>();
  const ofColumn = ([name, rows]: [string, number[]]): string[] =>
    rows
      .filter((row) => !used.has(row))
      .slice(0, EXAMPLES)
      .map((row) => {
        used.add(row);
        const describe = (cell: Cell) => describeCell(cell, shape.schema[name]);
        const expectedBy = ({ expected, partners }: Difference) =>
          describe(expected.columns[name][partners[row]]);
        // `against` may still hold other mistakes, and then its value is not yet the right one.
        const more =
          right.partners[row] >= 0 && expectedBy(right) !== expectedBy(against)
            ? ` (the workbook has ${expectedBy(right)})`
            : '';
        return `${describeKey(given, row, shape)}: ${name} is ${describe(given.columns[name][row])}, not ${expectedBy(against)}${more}`;
      });
  const kinds = [
    extra.slice(0, EXAMPLES).map((row) => `${describeKey(given, row, shape)} should not be there`),
    missing.slice(0, EXAMPLES).map((row) => `${describeKey(against.expected, row, shape)} is missing`),
    ...[...cells]
      .sort((a, b) => b[1].length - a[1].length)
      .slice(0, 2)
      .map(ofColumn),
  ];
  return Array.from({ length: EXAMPLES }, (_, at) => kinds.flatMap((kind) => kind[at] ?? []))
    .flat()
    .slice(0, EXAMPLES);
}
