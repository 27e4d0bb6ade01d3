import { InputError } from '../../errors.js';
import { utf8Text } from '../bytes.js';
import { type Dialect, detectEscape, RecordReader } from '../csv/records.js';
import { SUMMARY_LABEL } from '../csv/summary-rows.js';
import type { NamedBytes } from '../named-bytes.js';
import { CANDIDATES, looksTyped, numbers } from './candidates.js';
import { invitesQuotes, isQuoted } from './quoting.js';

interface Sampled {
  line: number;
  /** Trimmed, and as written. */
  fields: string[];
  written: string[];
  quoted: boolean[];
  strayQuote: boolean;
  start: number;
  next: { start: number; line: number };
}

/** What it takes to read the rows of a file. */
export interface RowShape {
  dialect: Dialect;
  headings: string[] | undefined;
  /** The header's line as written. */
  headerText: string;
  /** How many fields a row has, and how many it may have if the further ones are empty. */
  width: number;
  paddedWidth: number;
  /** True where the file's writer leaves off the empty fields at the end of a row. */
  endsEarly: boolean;
  /** False where ordinary words are in quotes too, so that quotes say nothing of a type. */
  quotesMeanText: boolean;
}

/** How a file of unknown columns is laid out, going by its first records. */
export interface Shape extends RowShape {
  header: Sampled | undefined;
  /** What stands above the header. */
  titles: Sampled[];
  /** The first rows below it, and where they start. */
  rows: Sampled[];
  body: Sampled['next'];
}

// Where two fit equally well the comma comes last, since it also stands in numbers and in prose.
const DELIMITERS = ['\t', ';', '|', '§', ','];
const SAMPLED_RECORDS = 60;

/** `headerLine` is where the user says that the header is, or 0 for nowhere. */
export function findShape(file: NamedBytes, headerLine?: number): Shape {
  const stated = file.sheet ? ',' : /^"?sep=(.)"?[,;]*[\r\n]/i.exec(utf8Text(file.bytes, 0, 12))?.[1];
  const delimiter = stated ?? likeliestDelimiter(file, headerLine ?? 0);
  const dialect = { delimiter, escape: detectEscape(file, delimiter) };
  const records = sample(file, dialect, SAMPLED_RECORDS + (headerLine ?? 0)).filter(
    ({ line, fields }) => line > 1 || !/^sep=/i.test(fields[0]),
  );
  if (records.length === 0) throw new InputError(`${file.name} is empty.`);

  const top =
    headerLine === undefined ? firstOfTable(records) : records.findIndex(({ line }) => line >= headerLine);
  if (top < 0) throw new InputError(`${file.name} has no header on line ${headerLine}.`);
  const hasHeader = headerLine === undefined ? !isData(records[top], records.slice(top + 1)) : headerLine > 0;
  const header = hasHeader ? records[top] : undefined;
  const rows = records.slice(hasHeader ? top + 1 : top);

  const first = records[top].fields;
  const usual = commonest(rows.map(({ fields }) => fields.length)) ?? first.length;
  const width = Math.max(filledWidth(first), Math.min(usual, first.length));
  const isHabit = ({ fields, written, quoted }: Sampled) =>
    fields.some(
      (text, at) =>
        quoted[at] &&
        text === written[at] &&
        !invitesQuotes(text) &&
        !looksTyped(text) &&
        !SUMMARY_LABEL.test(text),
    );
  return {
    dialect,
    header,
    headings: header?.fields.slice(0, width),
    headerText: header ? utf8Text(file.bytes, header.start, header.next.start).trimEnd() : '',
    body: header?.next ?? { start: rows[0].start, line: rows[0].line },
    titles: records.slice(0, top),
    rows,
    width,
    paddedWidth: Math.max(first.length, usual),
    endsEarly:
      rows.filter(({ fields }) => fields.length < width).length > 1 &&
      rows.every(({ fields }) => fields.at(-1) !== ''),
    quotesMeanText: !rows.some(isHabit) && !(header?.quoted.every(Boolean) && isHabit(header)),
  };
}

function sample(file: NamedBytes, dialect: Dialect, most: number): Sampled[] {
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
function likeliestDelimiter(file: NamedBytes, fromLine: number): string {
  const trials = DELIMITERS.map((delimiter) => {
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
      fitting[0].slice(1).every((text) => numbers.looks(text)) &&
      width === 2;
    const splits = width > 1 && !isOneColumn;
    const fit =
      (splits ? fitting : sound.filter((fields) => fields.length === 1)).length / (records.length || 1);
    // The comma is the one that `writeTable` guards a lone column for.
    return { delimiter, width: splits ? width : Number(delimiter === ','), fit, splits };
  });
  return trials.sort((a, b) => Number(b.splits) - Number(a.splits) || b.fit - a.fit || b.width - a.width)[0]
    .delimiter;
}

/** Passes over titles: records that fill few of the table's columns, above one that reads like a header. */
function firstOfTable(records: Sampled[]): number {
  const filled = ({ fields }: Sampled) => fields.filter(Boolean).length;
  const width = commonest(records.map(({ fields }) => fields.length)) ?? 1;
  const most = Math.max(...records.filter(({ fields }) => fields.length === width).map(filled));
  const isTitle = (record: Sampled) =>
    record.fields.length < width - 1 ||
    // pandas leaves the first heading empty.
    (filled(record) <= most / 2 && !(width === 2 && record.fields[0] === ''));
  const top = records.findIndex((record) => !isTitle(record));
  if (top <= 0) return 0;
  return records[0].fields.length === width && isData(records[top], records.slice(top + 1)) ? 0 : top;
}

/** Whether a record is like the rows below it, where a header would have words. Years and 0, 1, 2 are headings. */
function isData({ fields, quoted }: Sampled, below: Sampled[]): boolean {
  const kindOf = (text = '') => CANDIDATES.find((candidate) => candidate.looks(text));
  const typed = fields.filter((text, at) => kindOf(text) && !quoted[at]);
  const areHeadings =
    typed.length > 1 && typed.every((text, at) => /^(19|20)\d\d$/.test(text) || text === String(at));
  if (typed.length === 0 || areHeadings) return false;
  return fields.every((text, at) => {
    const under = below.find((row) => row.fields[at])?.fields[at];
    return (
      !text || under === undefined || kindOf(text) === kindOf(under) || (looksTyped(text) && !kindOf(text))
    );
  });
}

function filledWidth(fields: string[]): number {
  return fields.findLastIndex((field) => field !== '') + 1;
}

/** Of equally common numbers, the largest. */
function commonest(values: number[]): number | undefined {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0];
}
