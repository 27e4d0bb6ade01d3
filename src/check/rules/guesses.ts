import { type Cell, describeCell, itemsOf } from '../../compare/comparable.js';
import type { ValueType } from '../../table/types.js';
import { counted } from '../../text.js';
import type { InputRows } from '../input-rows.js';
import { best, spread } from '../sampling.js';
import type { Feature } from './features.js';
import { inferRewriting } from './rewriting.js';

/** A way in which a solution's cells may come from what is known of their rows. */
export interface Guess {
  id: string;
  /** Completes "Price …". */
  words: string;
  advice: string;
  fits(row: number): boolean;
}

/** One column of the rows that pair up. Rows are numbered as in the expected sheet. */
export interface Pairs {
  name: string;
  type: ValueType;
  ours(row: number): Cell;
  theirs(row: number): Cell;
  key(row: number): Cell;
  agree(a: Cell, b: Cell): boolean;
  /** How far the solution's rounding may have moved a value. */
  slack: number;
  features: Feature[];
  input?: InputRows;
}

const SAMPLED_ROWS = 8;
const DAY_MS = 86_400_000;

/** The guesses that some of the differing rows suggest, the plainest first. */
export function guessesFor(pairs: Pairs, differing: number[]): Guess[] {
  const sample = spread(differing, SAMPLED_ROWS);
  const guesses = [
    ...sample.map((row) => constant(pairs, pairs.theirs(row))),
    ...otherColumns(pairs),
    ...digitsOnly(pairs),
    ...(pairs.type === 'date' ? dateParts(pairs) : []),
    ...(pairs.type === 'double' ? cutOff(pairs) : []),
    ...arithmetic(pairs, differing),
    ...otherRows(pairs, differing),
    ...(pairs.type === 'string' ? rewritten(pairs, differing) : []),
    ...(pairs.type === 'list' ? items(pairs) : []),
  ];
  return [...new Map(guesses.map((guess) => [guess.words, guess])).values()];
}

function predicting(pairs: Pairs, predict: (row: number) => Cell | undefined): Guess['fits'] {
  return (row) => {
    const cell = predict(row);
    return cell !== undefined && pairs.agree(cell, pairs.theirs(row));
  };
}

/** A guess that changes our numbers, and leaves our nulls as they are. */
function ofOurs(pairs: Pairs, change: (ours: number) => number): Guess['fits'] {
  return predicting(pairs, (row) => {
    const ours = pairs.ours(row);
    return typeof ours === 'number' ? change(ours) : ours;
  });
}

function constant(pairs: Pairs, value: Cell): Guess {
  const isMissing = value === null || Number.isNaN(value);
  return {
    id: 'constant-value',
    words: `is ${describeCell(value, pairs.type)}`,
    advice: isMissing
      ? `see what the conversion of ${pairs.name} gives for these rows: a cast or a pattern that fails is silent`
      : `see which default or last branch ${pairs.name} falls to in these rows`,
    fits: predicting(pairs, () => value),
  };
}

/** The number in a text such as `$4.99` or `10,000+`. */
function numberIn(cell: Cell): number | null {
  if (typeof cell !== 'string') return cell;
  const digits = /-?\d[\d,]*(\.\d+)?/.exec(cell)?.[0];
  return digits ? Number(digits.replaceAll(',', '')) : null;
}

function otherColumns(pairs: Pairs): Guess[] {
  const isNumeric = pairs.type === 'double' || pairs.type === 'int64';
  return pairs.features
    .filter(({ subject, column }) => column && subject !== `our ${pairs.name}`)
    .map(({ subject, type, cell }) => {
      const isRead = isNumeric && type === 'string';
      return {
        id: 'other-column',
        words: `is ${isRead ? 'the number in ' : ''}${subject}`,
        advice: `see which column ${pairs.name} is taken from, and whether it is converted`,
        fits: predicting(pairs, (row) => (isRead ? numberIn(cell(row)) : cell(row))),
      };
    });
}

function digitsOnly(pairs: Pairs): Guess[] {
  const source = pairs.features.find(
    ({ subject, type }) => subject === `the input's ${pairs.name}` && type === 'string',
  );
  if (!source || pairs.type === 'string') return [];
  const digits = (row: number) => `${source.cell(row)}`.replace(/\D/g, '');
  return [
    {
      id: 'other-column',
      words: `is the digits of ${source.subject}, without the decimal point,`,
      advice: 'let the pattern that picks out the number keep its point',
      fits: predicting(pairs, (row) => (digits(row) ? Number(digits(row)) : null)),
    },
  ];
}

function cutOff(pairs: Pairs): Guess[] {
  const advice = 'leave out the rounding, or the cast to a whole number';
  const guess = (words: string, change: (ours: number) => number): Guess => ({
    id: 'rounded-values',
    words: `is ours ${words}`,
    advice,
    fits: ofOurs(pairs, change),
  });
  return [
    guess('rounded to a whole number', Math.round),
    guess('without its fraction', Math.trunc),
    guess('rounded up to a whole number', Math.ceil),
    ...[1, 2, 3, 4].map((decimals) =>
      guess(
        `cut off after ${counted(decimals, 'decimal')}`,
        (ours) => Math.trunc(ours * 10 ** decimals + 1e-9) / 10 ** decimals,
      ),
    ),
  ];
}

function dateParts(pairs: Pairs): Guess[] {
  const guess = (words: string, parts: (year: number, month: number, day: number) => number[]): Guess => ({
    id: 'wrong-date-part',
    words: `is ours ${words}`,
    advice:
      'compare the letters of the date pattern with its manual: mm, DD and YYYY are not MM, dd and yyyy',
    fits: ofOurs(pairs, (time) => {
      const date = new Date(time);
      const [year, month, day] = parts(date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate());
      return Date.UTC(year, month - 1, day);
    }),
  });
  return [
    guess('with the month January', (year, _, day) => [year, 1, day]),
    guess('with the first day of its month', (year, month) => [year, month, 1]),
    guess('with the first day of its year', (year) => [year, 1, 1]),
    guess('with day and month swapped', (year, month, day) =>
      day > 12 ? [year, month, day] : [year, day, month],
    ),
    guess('a month early', (year, month, day) => [year, month - 1, day]),
    guess('a month late', (year, month, day) => [year, month + 1, day]),
    guess("moved to the Sunday that starts its year's first week", (year) => [
      year,
      1,
      1 - new Date(Date.UTC(year, 0, 1)).getUTCDay(),
    ]),
  ];
}

function arithmetic(pairs: Pairs, differing: number[]): Guess[] {
  const { ours, theirs, agree, name, type } = pairs;
  const numeric = differing.filter((row) => Number.isFinite(ours(row)) && Number.isFinite(theirs(row)));
  // The largest values are the least blurred by rounding.
  const largest = best(numeric, (row) => Math.abs(theirs(row) as number));
  const short = (number: number) =>
    Number(number.toPrecision(4)).toLocaleString('en', { maximumFractionDigits: 9 });
  const advice = `see which constant or unit ${name} is worked out with`;
  return (largest === undefined ? [] : [...spread(numeric, SAMPLED_ROWS), largest]).flatMap(
    (row): Guess[] => {
      const [a, b] = [ours(row), theirs(row)] as number[];
      // What is read off one rounded value is as much in doubt as that value.
      const roughly = {
        ...pairs,
        agree: (x: Cell, y: Cell) =>
          agree(x, y) || (x !== null && y !== null && Math.abs(+x - +y) < 2 * pairs.slack),
      };
      const gap = type === 'date' ? counted(Math.abs(b - a) / DAY_MS, 'day') : short(Math.abs(b - a));
      const offset = {
        id: 'constant-offset',
        words:
          type === 'date'
            ? `is ${gap} ${b > a ? 'after' : 'before'} ours`
            : `is ${gap} ${b > a ? 'more' : 'less'} than ours`,
        advice: `see what is added to ${name}, or counted once too often or too seldom`,
        fits: ofOurs(roughly, (value) => value + b - a),
      };
      if (type === 'date' || a === 0 || b === 0) return [offset];
      const factor =
        [1, 2, 3].map((digits) => Number((b / a).toPrecision(digits))).find((round) => agree(a * round, b)) ??
        b / a;
      const source = pairs.features.find(({ subject }) => subject === `the input's ${name}`);
      const rateAt = (at: number) =>
        (ours(at) as number) / (numberIn(source?.cell(at) ?? null) ?? Number.NaN);
      const hasRate =
        !agree(rateAt(row), 1) &&
        spread(numeric, SAMPLED_ROWS).every((at) => short(rateAt(at)) === short(rateAt(row)));
      const rate =
        hasRate && Number.isFinite(rateAt(row))
          ? ` (a rate of ${short((rateAt(row) * b) / a)}, not ${short(rateAt(row))})`
          : '';
      return [
        {
          id: 'constant-factor',
          words: `is ${short(factor)} times ours${rate}`,
          advice,
          fits: ofOurs(roughly, (value) => value * factor),
        },
        offset,
        {
          id: 'constant-factor',
          words: `is ${short(a * b)} divided by ours`,
          advice: `turn the division for ${name} around`,
          fits: ofOurs(roughly, (value) => (a * b) / value),
        },
      ];
    },
  );
}

/** The cell is that of another input row with the same key, or a sum or an average over them. */
function otherRows(pairs: Pairs, differing: number[]): Guess[] {
  const { input, theirs, agree } = pairs;
  if (!input || differing.every((row) => input.rowsOf(pairs.key(row)).length < 2)) return [];
  const advice = `see which of the rows of one ${input.key} the value is taken from`;
  return input.names.flatMap((column) => {
    const cells = (row: number) => input.rowsOf(pairs.key(row)).map((at) => input.cell(column, at));
    const summary = (words: string, summarize: (numbers: number[]) => number): Guess => ({
      id: 'other-rows-value',
      words: `is the ${words} of ${column} over all input rows of its ${input.key}`,
      advice,
      fits: predicting(pairs, (row) => {
        const numbers = cells(row).filter(Number.isFinite) as number[];
        return numbers.length > 0 ? summarize(numbers) : pairs.ours(row);
      }),
    });
    const sum = (numbers: number[]) => numbers.reduce((a, b) => a + b);
    const another = {
      id: 'other-rows-value',
      words: `is the ${column} of another input row of its ${input.key}`,
      advice,
      fits: (row: number) =>
        agree(pairs.ours(row), theirs(row)) || cells(row).some((cell) => agree(cell, theirs(row))),
    };
    return [
      summary('sum', sum),
      summary('average', (numbers) => sum(numbers) / numbers.length),
      summary('greatest', (numbers) => numbers.reduce((a, b) => Math.max(a, b))),
      summary('least', (numbers) => numbers.reduce((a, b) => Math.min(a, b))),
      another,
    ];
  });
}

function rewritten(pairs: Pairs, differing: number[]): Guess[] {
  const { ours, theirs, name } = pairs;
  const rows = differing.filter((row) => typeof ours(row) === 'string' && typeof theirs(row) === 'string');
  const [mine, yours] = [ours, theirs].map((side) => rows.map(side) as string[]);
  const guess = (words: string, rewrite: (text: string) => string): Guess => ({
    id: 'rewritten-text',
    words: `is ours, but ${words}`,
    advice: `leave the text of ${name} as it is`,
    fits: predicting(pairs, (row) => (ours(row) === null ? null : rewrite(String(ours(row))).trim())),
  });
  const rewriting = inferRewriting(mine, yours, yours);
  const cuts = spread(rows, SAMPLED_ROWS).flatMap((row) => {
    const [a, b] = [ours(row), theirs(row)] as string[];
    const [before, after] = b.split(a);
    if (after !== undefined)
      return guess(`with ${JSON.stringify(`${before}…${after}`)} around it`, (text) => before + text + after);
    if (!a.startsWith(b)) return [];
    const sign = a[b.length];
    return [
      guess(`cut off at its first ${JSON.stringify(sign)}`, (text) => text.split(sign)[0]),
      guess(`cut off after ${counted(b.length, 'character')}`, (text) => text.slice(0, b.length)),
    ];
  });
  return [
    ...(rewriting ? [guess(rewriting.words, rewriting.rewrite)] : []),
    guess('read as a number', (text) => (Number.isFinite(Number(text)) ? String(Number(text)) : text)),
    guess('only its first number is kept', (text) => /\d+(\.\d+)*/.exec(text)?.[0] ?? text),
    guess(
      'only its first number is kept, up to a second point',
      (text) => /\d+(\.\d+)?/.exec(text)?.[0] ?? text,
    ),
    ...cuts,
  ];
}

function items({ ours, theirs, name }: Pairs): Guess[] {
  const guess = (words: string, test: (mine: string[], yours: string[]) => boolean): Guess => ({
    id: 'other-items',
    words,
    advice: `see how the list ${name} is collected`,
    fits: (row) => ours(row) === theirs(row) || test(itemsOf(ours(row)), itemsOf(theirs(row))),
  });
  const within = (some: string[], all: string[]) => some.every((item) => all.includes(item));
  return [
    guess('has our items, but repeats them', (mine, yours) => within(mine, yours) && within(yours, mine)),
    guess('has only one of our items', (mine, yours) => yours.length === 1 && within(yours, mine)),
    guess(
      'has our items as one text',
      (mine, yours) => yours.length === 1 && mine.every((item) => yours[0].includes(item)),
    ),
  ];
}
