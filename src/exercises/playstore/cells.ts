import type { CellType } from '../../formats/layout.js';
import { numberReaderFor } from '../../formats/values/numbers.js';

// These types give text in the published spelling. Turning it into numbers and lists is the exercise.

const VARIES = 'Varies with device';
const UNIT = /\s?([mk])i?b?$/i;
const DOLLARS = /^(?:US\s?)?\$\s?|^USD\s?|\s?(?:\$|USD)$/;

function spelledAs(parse: (text: string) => string | undefined) {
  return { parse, respell: (text: string) => parse(text) ?? text };
}

/** `19M`, `201k` or `Varies with device`. */
export const size: CellType = {
  expected: 'a size with its unit: the unit, M or k, is missing or unknown',
  published: {
    pattern: /^(\d+(\.\d+)?[Mk]|Varies with device)$/,
    foreign: /[\d.,]\s?[mk]i?b?$|^varies with device$/i,
  },
  parserFor(sample) {
    const read = numberReaderFor(
      sample,
      (text) => (UNIT.test(text) ? text.replace(UNIT, '') : ''),
      (value) => value >= 0,
    );
    return spelledAs((text) => {
      if (text.toLowerCase() === VARIES.toLowerCase()) return VARIES;
      const amount = read(text);
      if (amount === undefined) return undefined;
      if (/^[\d.]+[Mk]$/.test(text) && Number.parseFloat(text) === amount) return text;
      return `${amount}${/m/i.test(UNIT.exec(text)?.[1] ?? '') ? 'M' : 'k'}`;
    });
  },
};

/** `0` or `$4.99`. */
export const price: CellType = {
  expected: 'a price in dollars',
  published: { pattern: /^(0|\$(?!0\.00)(0|[1-9]\d*)\.\d\d)$/, foreign: /^[$USD\s]*[\d.,+'’\se]+[$USD\s]*$/ },
  parserFor(sample) {
    const read = numberReaderFor(
      sample,
      (text) => text.replace(DOLLARS, ''),
      (value) => value >= 0,
    );
    return spelledAs((text) => {
      const dollars = read(text);
      if (dollars === undefined) return undefined;
      if (dollars === 0) return '0';
      return `$${Number(dollars.toFixed(2)) === dollars ? dollars.toFixed(2) : dollars}`;
    });
  },
};

/** `Art & Design;Pretend Play`, without padding or empty parts. */
export const genres: CellType = {
  expected: 'a list of genres',
  published: { pattern: /^(?!.*(^;|;$|;;|\s;|;\s))/, foreign: /[^;\s]/ },
  parserFor: () => ({
    parse: (text) =>
      text
        .split(';')
        .map((genre) => genre.trim())
        .filter(Boolean)
        .join(';') || undefined,
  }),
};
