import { utf8Text } from '../bytes.js';
import { type Dialect, RecordReader } from '../csv/records.js';
import type { NamedBytes } from '../named-bytes.js';
import { isQuoted } from './quoting.js';

export interface Sampled {
  line: number;
  /** Trimmed, and as written. */
  fields: string[];
  written: string[];
  quoted: boolean[];
  strayQuote: boolean;
  start: number;
  next: { start: number; line: number };
}

const OTHER_DELIMITERS = ['\t', ';', '|', '§'];
export const SAMPLED_RECORDS = 60;

/** The first records that hold anything. */
export function sample(file: NamedBytes, dialect: Dialect, most: number): Sampled[] {
  const reader = new RecordReader(file, dialect);
  const records: Sampled[] = [];
  try {
    for (let start = 0; records.length < most && reader.next(); start = reader.position) {
      if (reader.isBlankFrom(0)) continue;
      const quoted = Array.from({ length: reader.fieldCount }, (_, at) => isQuoted(reader, at));
      const { line, strayQuote } = reader;
      const written = reader.texts();
      const next = { start: reader.position, line: reader.nextLine };
      records.push({
        line,
        fields: written.map((text) => text.trim()),
        written,
        quoted,
        strayQuote,
        start,
        next,
      });
    }
  } catch (error) {
    // The full reading reports a later fault, once the delimiter is known.
    if (records.length === 0 && dialect.delimiter === ',') throw error;
  }
  return records;
}

/** The one that gives most records the same number of fields. A file of one column gets one that splits least. */
export function likeliestDelimiter(file: NamedBytes, fromLine: number): string {
  const comma = trial(file, ',', fromLine);
  const top = utf8Text(file.bytes, 0, comma.end);
  const others = OTHER_DELIMITERS.filter((delimiter) => !comma.splits || top.includes(delimiter));
  // Where two fit equally well the comma comes last, since it also stands in numbers and in prose.
  const trials = [...others.map((delimiter) => trial(file, delimiter, fromLine)), comma];
  return trials.sort((a, b) => Number(b.splits) - Number(a.splits) || b.fit - a.fit || b.width - a.width)[0]
    .delimiter;
}

function trial(file: NamedBytes, delimiter: string, fromLine: number) {
  const records = sample(file, { delimiter, escape: '"' }, SAMPLED_RECORDS / 2 + fromLine).filter(
    ({ line }) => line >= fromLine,
  );
  const sound = records.filter(({ strayQuote }) => !strayQuote).map(({ fields }) => fields);
  const width = commonest(sound.map((fields) => fields.length)) ?? 1;
  const fitting = sound.filter((fields) => fields.length === width);
  // Below a lone heading, `1,5` is a number and `Lee, Ann` a name.
  const isOneColumn =
    sound[0]?.length === 1 &&
    delimiter === ',' &&
    width === 2 &&
    records.every(({ written }) => written.length !== 2 || /^\d+$|^ \D/.test(written[1]));
  const splits = width > 1 && !isOneColumn;
  const fit =
    (splits ? fitting : sound.filter((fields) => fields.length === 1)).length / (records.length || 1);
  // The comma is the one that `writeTable` guards a lone column for.
  return {
    delimiter,
    width: splits ? width : Number(delimiter === ','),
    fit,
    splits,
    end: records.at(-1)?.next.start ?? 0,
  };
}

/** Of equally common numbers, the largest. */
export function commonest(values: number[]): number | undefined {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0];
}
