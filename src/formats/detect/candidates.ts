import { parseJson } from '../json/parse.js';
import type { ColumnSample } from '../layout.js';
import { numberReaderFor } from '../values/numbers.js';
import { MISSING_TEXTS } from '../values/text.js';
import { datetime, isFinerThanDate, withoutTime } from '../values/times.js';
import { fitsNumber } from './exact-numbers.js';

/** A type that a column of texts may turn out to have. */
export interface Candidate {
  plural: string;
  /** A quick test, which every text of the type passes. */
  looks(text: string): boolean;
  /** Refuses a column that reads in two ways. */
  parserFor(sample: ColumnSample): (text: string) => unknown;
  /** What a text would lose as a value, if anything. */
  loss?(text: string, value: unknown, name: string): string | undefined;
}

const INFINITY = /^[+-]?inf(inity)?$/i;
const NUMERIC = /^[+−-]?(\d[\d.,'’ \u00a0\u202f\u2009]*|[.,]\d+)(e[+-]?\d+)?$/i;

/** No program prints a number as `12E3`. */
export const CODE = /^\d\d+e\d+$/i;

/** Version 1.10 is not 1.1. */
export const namesVersions = (name: string): boolean => /(\b|_)ver(sion)?s?(\b|_)|version$/i.test(name);

export const numbers: Candidate = {
  plural: 'numbers',
  looks: (text) => (NUMERIC.test(text) && !/^\d+\.\d{1,2}\.\d/.test(text)) || INFINITY.test(text),
  parserFor(sample) {
    const read = numberReaderFor(sample);
    return (text) => (INFINITY.test(text) ? (text[0] === '-' ? -Infinity : Infinity) : read(text));
  },
  loss(text, value, name) {
    if (CODE.test(text)) return 'what may be a code';
    if (text.endsWith('0') && text.includes('.') && namesVersions(name)) return 'the last zero of a version';
    if (/^[+−-]?0\d/.test(text)) return 'a leading zero';
    if (/^\+[\d ]{9,}$|^\d{3} \d{3} \d{3}$/.test(text))
      return 'the spelling of what may be a telephone number';
    if (!Number.isFinite(value) || (text.length <= 15 && !/e/i.test(text))) return undefined;
    // With its separators gone, a fraction has the same digits as the text.
    const hasFraction = !Number.isInteger(value) || /e|[.,]0+$/i.test(text);
    if (!hasFraction) return Number.isSafeInteger(value) ? undefined : 'digits';
    return fitsNumber(text, value as number) ? undefined : 'digits';
  },
};

const booleans: Candidate = {
  plural: 'true or false',
  looks: (text) => /^(true|false)$/i.test(text),
  parserFor: () => (text) => text.length === 4,
};

const MONTHS = 'jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec';
const MONTH = `(${MONTHS})[a-z]*`;
/** It spares most texts the next pattern, which is slow to compile. */
const PART_OF_DAY = new RegExp(`\\d[./-] ?\\d|${MONTHS}`, 'i');
// Not `1.2.10` or `10-11-12`, which are as likely to be a version or a code.
const DAY = new RegExp(
  `^([a-z]{3,9}\\.?,? )?(${[
    '(\\d{4}|[+-]\\d{6})-\\d\\d?-\\d\\d?|\\d{4}/\\d\\d?/\\d\\d?|\\d{4}\\.\\d\\d\\.\\d\\d',
    '\\d\\d?[./-] ?\\d\\d?[./-] ?[12]\\d{3}|\\d\\d?/\\d\\d?/\\d\\d',
    `${MONTH}\\.?[ /-]\\d\\d?[a-z]{0,2}(, ?|[ /-])\\d{2,4}`,
    `\\d\\d?[a-z.]{0,2}[ /-]?${MONTH}[.,]?[ /-]?\\d{2,4}`,
  ].join('|')})$`,
  'i',
);

const dates: Candidate = {
  plural: 'dates',
  looks: (text) => text.length < 60 && PART_OF_DAY.test(text) && DAY.test(withoutTime(text)),
  parserFor: (sample) => datetime.parserFor(sample).parse,
  loss: (text) => (isFinerThanDate(text) ? 'what is finer than a millisecond' : undefined),
};

const nested: Candidate = {
  plural: 'JSON',
  looks: (text) => /^(\[\s*([[\]{"\d-]|true|false|null)|\{\s*["}])/.test(text) && /[\]}]$/.test(text),
  parserFor: () => (text) => {
    try {
      return parseJson(text);
    } catch {
      return undefined;
    }
  },
};

export const CANDIDATES = [numbers, booleans, dates, nested];

const missingTexts = new Set(MISSING_TEXTS);

export function isMissingText(text: string): boolean {
  return text.length <= 4 && missingTexts.has(text);
}

/** Whether a text would be taken for something else, in a column of its like. */
export function looksTyped(text: string): boolean {
  return isMissingText(text) || CANDIDATES.some((candidate) => candidate.looks(text));
}
