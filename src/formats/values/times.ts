import type { CellType } from '../layout.js';
import { date } from './dates.js';

const DAY_MS = 86_400_000;
const TIME =
  /(?:T|,?\s+)(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(?:\s?([ap])m)?(?:\s?(?:Z|UTC|GMT|([+-])(\d\d)(?::?(\d\d))?))?$/i;
const ISO_DAY = /^(\d{4}|[+-]\d{6})-\d\d-\d\d$/;

export function withoutTime(text: string): string {
  return text.replace(TIME, '');
}

/** The milliseconds from midnight UTC to the time that a text ends in: 0 without one, and NaN for no true time. */
export function timeOfDay(text: string): number {
  const parts = TIME.exec(text);
  if (!parts) return 0;
  const [, hours, minutes, seconds = '0', fraction = '', half, sign, zoneHours = '0', zoneMinutes = '0'] =
    parts;
  if (Number(hours) > (half ? 12 : 23) || Number(minutes) > 59 || Number(seconds) > 59) return Number.NaN;
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  const zone = (Number(zoneHours) * 60 + Number(zoneMinutes)) * (sign === '-' ? -1 : 1);
  const milliseconds = Number(fraction.slice(0, 3).padEnd(3, '0'));
  return ((hour * 60 + Number(minutes) - zone) * 60 + Number(seconds)) * 1000 + milliseconds;
}

export function isFinerThanDate(text: string): boolean {
  return /:\d\d[.,]\d{3}0*[1-9]/.test(text);
}

function isoDay(text: string): Date | undefined {
  const day = new Date(`${text}T00:00:00Z`);
  // JavaScript takes February 30 for a day in March.
  return day.getUTCDate() === Number(text.slice(-2)) ? day : undefined;
}

function atTime(day: Date | undefined, milliseconds: number): Date | undefined {
  if (!day || Number.isNaN(milliseconds)) return undefined;
  return milliseconds === 0 ? day : new Date(day.getTime() + milliseconds);
}

/** Reads only ISO 8601, which needs nothing settled. */
export function readIsoTime(text: string): Date | undefined {
  const day = withoutTime(text);
  return ISO_DAY.test(day) ? atTime(isoDay(day), timeOfDay(text)) : undefined;
}

/** A time without a zone counts as UTC, as a date does. */
export const datetime: CellType = {
  expected: 'a date and time',
  published: {
    pattern: /^[12]\d{3}-\d\d-\d\d([T ]\d\d:\d\d(:[0-5]\d(\.\d{1,3})?(Z|[+-]\d\d:\d\d)?)?)?$/,
    foreign: /\d\d/,
    cast: (text) => `try_cast(${text} AS TIMESTAMP)`,
  },
  parserFor(sample) {
    const texts = [...new Set(sample.texts.map(withoutTime))];
    const locate = (day: string) =>
      sample.locate(sample.texts.find((text) => withoutTime(text) === day) ?? day);
    const { parse } = date.parserFor({ ...sample, texts, locate });
    const days = new Map(
      texts.map((day) => [day, ISO_DAY.test(day) ? isoDay(day) : (parse(day) as Date | undefined)]),
    );
    return {
      parse(text) {
        const serial = /^(\d{5})(\.\d+)$/.exec(text);
        if (serial) return atTime(parse(serial[1]) as Date, Math.round(Number(serial[2]) * DAY_MS));
        return atTime(days.get(withoutTime(text)), timeOfDay(text));
      },
    };
  },
};
