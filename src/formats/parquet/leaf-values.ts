import { type Data, DataType, util, Vector } from 'apache-arrow';
import { Duration } from '../../table/duration.js';
import { utf8Text } from '../bytes.js';
import { fitsNumber } from '../detect/exact-numbers.js';
import { hexText } from '../json/write.js';
import type { Leaf } from './footer.js';

/** Each takes the rest of a sentence that starts with the column's name. */
export interface ColumnReport {
  note(what: string): void;
  refuse(what: string): never;
}

const DAY_MS = 86_400_000;
/** By Arrow's `TimeUnit`. */
const TICKS_PER_SECOND = [1n, 1_000n, 1_000_000n, 1_000_000_000n];

/** The values of a column that has no columns inside it. */
export function leafValues(
  chunks: Data[],
  months: Data[],
  leaf: Leaf,
  sparkType: unknown,
  report: ColumnReport,
): unknown[] {
  const { type } = chunks[0];
  const each = <Value>(readerFor: (chunk: Data, at: number) => (row: number) => Value): (Value | null)[] => {
    const values = new Array(chunks.reduce((rows, chunk) => rows + chunk.length, 0));
    let next = 0;
    for (const [at, chunk] of chunks.entries()) {
      const read = readerFor(chunk, at);
      for (let row = 0; row < chunk.length; row++) values[next++] = chunk.getValid(row) ? read(row) : null;
    }
    return values;
  };
  const stored = <Value>(convert: (value: number | bigint) => Value) =>
    each(
      ({ values }) =>
        (row) =>
          convert(values[row]),
    );
  const decoded = <Raw, Value>(convert: (value: Raw) => Value) =>
    each((chunk) => {
      const vector = new Vector([chunk]);
      return (row) => convert(vector.get(row));
    });
  const dateAt = (milliseconds: number): Date => {
    const date = new Date(milliseconds);
    return Number.isNaN(date.getTime())
      ? report.refuse('holds an infinite date, or one beyond the year 275,000')
      : date;
  };

  // Spark stores its intervals as bare integers, and says so only in its own schema.
  if (/^interval (year|month)/.test(String(sparkType)))
    return stored((count) => new Duration(0, Number(count)));
  if (/^interval /.test(String(sparkType))) return stored((ticks) => new Duration(Number(ticks) / 1000));
  if (DataType.isNull(type)) return each(() => () => null);
  if (DataType.isDictionary(type)) {
    return each(({ dictionary, values: codes }) => {
      const texts = [...(dictionary ?? [])];
      return (row) => texts[codes[row]];
    });
  }
  if (DataType.isUtf8(type))
    return each(
      ({ values, valueOffsets }) =>
        (row) =>
          utf8Text(values, valueOffsets[row], valueOffsets[row + 1]),
    );
  if (DataType.isInt(type)) {
    const numbers = stored(Number);
    return numbers.every((value) => value === null || Number.isSafeInteger(value)) ? numbers : stored(BigInt);
  }
  if (DataType.isDecimal(type)) {
    const texts = decoded((digits: Parameters<typeof util.bigNumToString>[0]) =>
      decimalText(util.bigNumToString(digits), type.scale),
    );
    if (texts.every((text) => text === null || fitsNumber(text)))
      return texts.map((text) => (text === null ? null : Number(text)));
    report.note('has more digits than a number holds, so it is text');
    return texts;
  }
  if (DataType.isDate(type)) return decoded(dateAt);
  if (DataType.isTimestamp(type)) {
    const perSecond = TICKS_PER_SECOND[type.unit];
    let isFiner = false;
    const dates = stored((ticks) => {
      const scaled = BigInt(ticks) * 1000n;
      const rest = scaled % perSecond;
      isFiner ||= rest !== 0n;
      return dateAt(Number(scaled / perSecond) - (rest < 0n ? 1 : 0));
    });
    if (isFiner) report.note('has times finer than a millisecond, which are cut to one');
    return dates;
  }
  if (DataType.isTime(type)) return stored((ticks) => clockText(BigInt(ticks), TICKS_PER_SECOND[type.unit]));
  if (DataType.isDuration(type))
    return stored((ticks) => new Duration(Number(ticks) / (Number(TICKS_PER_SECOND[type.unit]) / 1000)));
  if (DataType.isInterval(type)) {
    return each(
      ({ values }, at) =>
        (row) =>
          new Duration(values[2 * row] * DAY_MS + values[2 * row + 1], months[at].values[row]),
    );
  }
  if (leaf.logical_type?.type === 'UUID')
    return decoded((bytes: Uint8Array) =>
      hexText(bytes).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-'),
    );
  return decoded((value) => {
    if (!(value instanceof Uint8Array)) return value;
    return leaf.converted_type === 'ENUM' ? utf8Text(value) : value.slice();
  });
}

function decimalText(unscaled: string, scale: number): string {
  if (scale === 0) return unscaled;
  const digits = unscaled.replace('-', '').padStart(scale + 1, '0');
  return `${unscaled[0] === '-' ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

function clockText(ticks: bigint, perSecond: bigint): string {
  if (ticks < 0n) return `-${clockText(-ticks, perSecond)}`;
  const seconds = ticks / perSecond;
  const clock = [seconds / 3600n, (seconds / 60n) % 60n, seconds % 60n].map((part) =>
    String(part).padStart(2, '0'),
  );
  const fraction = String((ticks % perSecond) + perSecond)
    .slice(1)
    .replace(/0+$/, '');
  return clock.join(':') + (fraction && `.${fraction}`);
}
