import { InputError } from '../../errors.js';
import { quoted } from '../../text.js';
import type { CellType, ColumnSample, ReadOptions } from '../layout.js';

type Order = NonNullable<ReadOptions['dates']>;

const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);
const DAY_MS = 86_400_000;
const SPREADSHEET_EPOCH = Date.UTC(1899, 11, 30);

const PUBLISHED = new RegExp(`^(${MONTHS.join('|')}) [1-9]\\d?, [12]\\d{3}$`);
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;
const TIME = /(T|,? )\d{1,2}:\d\d(:\d\d(\.\d+)?)?( ?[ap]m)?( ?(Z|UTC|GMT|[+-]\d\d(:?\d\d)?))?$/i;
const CLOCK = /\d{1,2}:\d\d(:\d\d(\.\d+)?)?/;
const MONTH_NAME_FIRST = /^([a-z]{3,9})\.?[ /-](\d{1,2})(?:st|nd|rd|th)?(?:, ?|[ /-])(\d{4}|\d\d)$/i;
const MONTH_NAME_SECOND = /^(\d{1,2})(?:st|nd|rd|th|\.)?[ /-]?([a-z]{3,9})[.,]?[ /-]?(\d{4}|\d\d)$/i;
const YEAR_FIRST = /^(\d{4})(?:[./-](\d{1,2})[./-](\d{1,2})|(\d\d)(\d\d))$/;
const YEAR_LAST = /^(\d{1,2})[./-] ?(\d{1,2})[./-] ?(\d{4}|\d\d)$/;
const SHORT_YEAR_FIRST = /^(\d\d)[./-] ?(\d\d?)[./-] ?(\d\d?)$/;
const SPREADSHEET_SERIAL = /^[2-6]\d{4}$/;

/** Midnight UTC of that day, if there is such a day. Two-digit years run from 1969 to 2068, as in POSIX. */
function calendarDay(yearText: string, month: number, day: number): Date | undefined {
  let year = Number(yearText);
  if (yearText.length === 2) year += year < 69 ? 2000 : 1900;
  const date = new Date(Date.UTC(year, month - 1, day));
  const exists =
    date.getUTCFullYear() === year && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists ? date : undefined;
}

function monthNumber(name: string): number {
  const start = name[0].toUpperCase() + name.slice(1).toLowerCase();
  return MONTHS.findIndex((month) => month.startsWith(start)) + 1;
}

function dayPart(typed: string): string {
  return typed.replace(/\s+/g, ' ').replace(WEEKDAY, '').replace(TIME, '');
}

export function readDate(typed: string, order: Order = 'month-first'): Date | undefined {
  const text = dayPart(typed);
  let parts = MONTH_NAME_FIRST.exec(text);
  if (parts) return calendarDay(parts[3], monthNumber(parts[1]), Number(parts[2]));
  parts = MONTH_NAME_SECOND.exec(text);
  if (parts && order === 'year-first' && parts[1].length === 2 && parts[3].length === 2)
    return calendarDay(parts[1], monthNumber(parts[2]), Number(parts[3]));
  if (parts) return calendarDay(parts[3], monthNumber(parts[2]), Number(parts[1]));
  parts = YEAR_FIRST.exec(text);
  if (parts) return calendarDay(parts[1], Number(parts[2] ?? parts[4]), Number(parts[3] ?? parts[5]));
  parts = order === 'year-first' ? SHORT_YEAR_FIRST.exec(text) : null;
  if (parts) return calendarDay(parts[1], Number(parts[2]), Number(parts[3]));
  parts = order === 'year-first' ? null : YEAR_LAST.exec(text);
  if (parts) {
    const [day, month] = order === 'day-first' ? [parts[1], parts[2]] : [parts[2], parts[1]];
    return calendarDay(parts[3], Number(month), Number(day));
  }
  return SPREADSHEET_SERIAL.test(text) ? new Date(SPREADSHEET_EPOCH + Number(text) * DAY_MS) : undefined;
}

/** Whether dates such as `18-01-07` have the year first. Refuses where that is as likely as not. */
function hasYearFirst({ texts, locate, assume }: ColumnSample, numeric: string[]): boolean {
  const short = texts.filter((text) => SHORT_YEAR_FIRST.test(dayPart(text)));
  const readable = (order: Order) => [...short, ...numeric].filter((text) => readDate(text, order)).length;
  if (short.length === 0) return false;
  const lead = readable('year-first') - Math.max(readable('day-first'), readable('month-first'));
  const doubtful = short.find((text) => !/^(\d\d)\D+\d+\D+\1$/.test(dayPart(text)));
  if (lead < 0 || !doubtful) return false;
  const parts = short.map((text) => dayPart(text).split(/\D+/));
  const [firsts, lasts] = [0, 2].map((at) => new Set(parts.map((part) => part[at])).size);
  if (lead > 0 && firsts <= lasts) {
    assume(`has two-digit years, as in ${quoted(doubtful)}, which are read as the first part`);
    return true;
  }
  // A column spans fewer years than a month has days. Hyphens are the habit of those who put the year first.
  if (firsts > lasts || (firsts === lasts && !doubtful.includes('-'))) {
    assume(
      `has two-digit years, as in ${quoted(doubtful)}, which are read as the last part; --dates year-first reads them as the first`,
    );
    return false;
  }
  throw new InputError(
    `${locate(doubtful)}: ${quoted(doubtful)} is ambiguous, since it reads with the year first or last. ` +
      'Settle it with --dates year-first, --dates day-first or --dates month-first.',
  );
}

/** Which part of a date comes first, for the whole column. */
function settleOrder(sample: ColumnSample): Order {
  const { locate } = sample;
  const texts = sample.texts.filter((text) => /^\D{0,11}\d\d?[./-] ?\d/.test(text));
  const numeric = texts.filter((text) => YEAR_LAST.test(dayPart(text)));
  if (hasYearFirst({ ...sample, texts }, numeric)) return 'year-first';
  const dayFirst = numeric.find((text) => readDate(text, 'day-first') && !readDate(text, 'month-first'));
  const monthFirst = numeric.find((text) => readDate(text, 'month-first') && !readDate(text, 'day-first'));
  const advice = 'Settle it with --dates day-first or --dates month-first.';
  if (dayFirst && monthFirst) {
    throw new InputError(
      `${locate(dayFirst)}: ${quoted(dayFirst)} has the day first, but ${quoted(monthFirst)} in the same ` +
        `column has the month first. ${advice}`,
    );
  }
  if (dayFirst) return 'day-first';
  const doubtful = numeric.find(
    (text) => readDate(text, 'day-first')?.getTime() !== readDate(text, 'month-first')?.getTime(),
  );
  if (monthFirst || !doubtful) return 'month-first';
  throw new InputError(
    `${locate(doubtful)}: ${quoted(doubtful)} reads with the day or the month first, and no date in the ` +
      `column shows which. ${advice}`,
  );
}

export const date: CellType = {
  expected: 'a date',
  published: {
    pattern: PUBLISHED,
    also: /^[12]\d{3}-\d\d-\d\d$/,
    foreign: /\d\d/,
    cast: (text) =>
      `if(contains(${text}, '-'), try_cast(${text} AS DATE), CAST(try_to_timestamp(${text}, 'MMMM d, yyyy') AS DATE))`,
  },
  parserFor(sample) {
    const order = sample.options.dates ?? settleOrder(sample);
    const timed = sample.texts.find(
      (text) =>
        text.includes(':') &&
        /[1-9]/.test(CLOCK.exec(text)?.[0] ?? '') &&
        !/12:00(:00)? ?am/i.test(text) &&
        readDate(text, order),
    );
    if (timed) sample.assume(`is a date, so a time of day is dropped, as from ${quoted(timed)}`);
    return {
      parse: (text) => readDate(text, order),
      respell(text) {
        const day = PUBLISHED.test(text) ? undefined : readDate(text, order);
        return day ? `${MONTHS[day.getUTCMonth()]} ${day.getUTCDate()}, ${day.getUTCFullYear()}` : text;
      },
    };
  },
};
