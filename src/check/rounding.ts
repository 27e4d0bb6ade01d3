import type { Shape, Sheet } from '../compare/comparable.js';
import { type Difference, isClose } from '../compare/difference.js';
import type { Result } from '../engine/exercise.js';

const MAX_DECIMALS = 5;
const ROWS_TO_TRUST_ONE_DECIMAL = 20;

const halfUnit = (decimals: number): number => 0.5 * 10 ** -decimals;

/** The further tolerance of each column that looks rounded, so that rounding can't hide another cause. */
export function roundingSlack(given: Sheet, { schema }: Shape): Map<string, number> {
  const slack = new Map<string, number>();
  for (const name of Object.keys(schema).filter((each) => schema[each] === 'double')) {
    const numbers = given.columns[name].filter(Number.isFinite) as number[];
    const fits = (decimals: number) =>
      numbers.every((number) => {
        const short = Number(number.toFixed(decimals));
        return Math.abs(short - number) < 1e-12 * Math.abs(number) || Math.fround(short) === number;
      });
    let decimals = numbers.length < ROWS_TO_TRUST_ONE_DECIMAL ? 2 : 1;
    while (decimals <= MAX_DECIMALS && !fits(decimals)) decimals++;
    if (decimals <= MAX_DECIMALS) slack.set(name, halfUnit(decimals));
  }
  return slack;
}

/** The rows of a column that agree only thanks to its slack, and not because the task wants it rounded. */
export function roundedRows(
  name: string,
  given: Sheet,
  difference: Difference,
  { rounded = {} }: Result,
): number[] {
  const allowed = name in rounded ? halfUnit(rounded[name]) : 0;
  const differing = new Set(difference.cells.get(name));
  return [...difference.partners.keys()].filter((row) => {
    const [ours, theirs] = [
      difference.expected.columns[name][difference.partners[row]],
      given.columns[name][row],
    ];
    return (
      !differing.has(row) &&
      Number.isFinite(ours) &&
      Number.isFinite(theirs) &&
      !isClose(ours as number, theirs as number, allowed)
    );
  });
}
