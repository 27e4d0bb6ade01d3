import { InputError } from '../../errors.js';
import { quoted } from '../../text.js';
import { utf8Text } from '../bytes.js';
import type { Layout } from '../layout.js';
import type { NamedBytes } from '../named-bytes.js';
import type { Note } from '../notes.js';
import { unitNamed } from '../values/units.js';
import { type Heading, headingOf, headingsOf } from './headings.js';
import { RecordReader } from './records.js';

export interface SampledRecord {
  line: number;
  fields: string[];
}

/** Where a file keeps the columns of a layout. */
export interface Header {
  delimiter: string;
  /** 0 for a file without a header row. */
  line: number;
  /** For each column of the layout: its field or -1, its name as this file spells it, and any unit in that. */
  fields: number[];
  names: string[];
  units: (string | undefined)[];
  /** How many fields a row has, and how many it may have if the further ones are empty. */
  width: number;
  paddedWidth: number;
  /** What was guessed. */
  notes: Note[];
}

interface Sample {
  delimiter: string;
  records: SampledRecord[];
}

/** pandas writes `0,1,2` above columns that have no names. */
export const NUMBERED_HEADER = 'it only numbers the columns, so it is taken for a header';

/** But where every column is a number, `0,1` is a row like any other if the ids count on from it. */
export function mayCountFromZero(columns: Layout['columns']): boolean {
  return columns.every(({ type }) => type?.numeric);
}

const DELIMITERS = [',', ';', '\t', '|', '§'];
export const SAMPLED_RECORDS = 50;

/** The first records that hold anything, as far as they can be read with this delimiter. */
export function sampleRecords(file: NamedBytes, delimiter: string): SampledRecord[] {
  const reader = new RecordReader(file, { delimiter, escape: '"' });
  const records: SampledRecord[] = [];
  try {
    while (records.length < SAMPLED_RECORDS && reader.next()) {
      if (!reader.isBlankFrom(0))
        records.push({ line: reader.line, fields: reader.texts().map((text) => text.trim()) });
    }
  } catch (error) {
    // The full reading reports a later fault, once the delimiter is known.
    if (records.length === 0 && delimiter === DELIMITERS[0]) throw error;
  }
  return records;
}

function filledWidth(fields: string[]): number {
  return fields.findLastIndex((field) => field !== '') + 1;
}

function median(numbers: number[]): number {
  return numbers.toSorted((a, b) => a - b)[(numbers.length - 1) >> 1] ?? 0;
}

/** Finds the delimiter and the header row: those with which the most columns are named. */
export function findHeader(file: NamedBytes, layout: Layout): Header {
  const declared = /^"?sep=(.)"?\r?$/im.exec(utf8Text(file.bytes, 0, 12))?.[1];
  const samples: Sample[] = [];
  let best: { named: number; sample: Sample; at: number } | undefined;
  for (const delimiter of declared ? [declared] : DELIMITERS) {
    const sample = { delimiter, records: sampleRecords(file, delimiter) };
    if (!best && sample.records.length === 0) throw new InputError(`${file.name} is empty.`);
    samples.push(sample);
    for (const [at, { fields }] of sample.records.entries()) {
      const named = layout.columns.filter((column) => headingOf(column, fields).field >= 0).length;
      if (named === layout.columns.length) return headerAt(file, layout, sample, at);
      if (!best || named > best.named) best = { named, sample, at };
    }
  }
  if (!best || (layout.headerOptional && best.named < 2)) return withoutHeader(file, layout, samples);
  return headerAt(file, layout, best.sample, best.at);
}

function headerAt(file: NamedBytes, layout: Layout, { delimiter, records }: Sample, at: number): Header {
  const { columns, description } = layout;
  const { line, fields: cells } = records[at];
  const headings = headingsOf(columns, cells);
  const fields = headings.map((heading) => heading.field);
  const absent = columns.filter((column, at) => column.type && fields[at] < 0);
  if (absent.some((column) => !column.optional)) {
    throw new InputError(
      `${file.name} does not look like ${description}: it has no column ` +
        `${absent.map((column) => column.name).join(', ')}. Line ${line} reads ${quoted(cells.join(delimiter))}.`,
    );
  }
  const doubled = columns.find(
    (column, at) => column.type && fields[at] >= 0 && cells.lastIndexOf(cells[fields[at]]) !== fields[at],
  );
  if (doubled) {
    throw new InputError(
      `${file.name}, line ${line}: two columns are called ${doubled.name}. Remove or rename one.`,
    );
  }
  const unitOf = ({ field, unit }: Heading, at: number): string | undefined => {
    const known = columns[at].type?.units ?? [];
    if (unit === undefined || unitNamed(unit, known)) return unit && unitNamed(unit, known);
    throw new InputError(
      `${file.name}, line ${line}: there is no rate for ${quoted(unit)}, as in ${quoted(cells[field])}. ` +
        `Convert the column to ${known.join(' or ')}.`,
    );
  };
  const rows = records.slice(at + 1).map((record) => record.fields);
  return {
    delimiter,
    line,
    fields,
    names: fields.map((field) => cells[field] ?? ''),
    units: headings.map(unitOf),
    width: Math.max(filledWidth(cells), Math.min(cells.length, median(rows.map(filledWidth)))),
    paddedWidth: Math.max(cells.length, median(rows.map((row) => row.length))),
    notes: columns.flatMap(({ name, type }, at): Note[] => {
      if (!type || !headings[at].isGuess) return [];
      const reason = `the column ${quoted(cells[fields[at]])} is read as ${name}`;
      return [{ file: file.name, line: null, action: 'assumed', reason }];
    }),
  };
}

function withoutHeader(file: NamedBytes, { columns, description }: Layout, samples: Sample[]): Header {
  const plain = (delimiter: string, width: number, paddedWidth: number): Header => ({
    delimiter,
    line: 0,
    fields: columns.map((_, at) => width - columns.length + at),
    names: columns.map((column) => column.name),
    units: [],
    width,
    paddedWidth,
    notes: [],
  });
  const numbers = columns.map((_, at) => at).join();
  for (const { delimiter, records } of columns.length > 1 ? samples : []) {
    const { line = 0, fields = [] } = records[0] ?? {};
    // With pandas' index, an unnamed column comes first.
    if (fields.length < columns.length || fields.join().replace(/^,/, '') !== numbers) continue;
    if (fields[0] === '0' && mayCountFromZero(columns) && records.some((record) => record.fields[0] === '1'))
      break;
    const notes: Note[] = [{ file: file.name, line, action: 'skipped', reason: NUMBERED_HEADER }];
    return { ...plain(delimiter, fields.length, fields.length), line, notes };
  }

  const width = columns.length;
  const fitting = (records: SampledRecord[]) =>
    records
      .map(({ fields }) => fields)
      .filter((fields) => fields.length >= width && filledWidth(fields) <= width);
  // The first column of a file without a header is an id, which tells a delimiter from a comma in a title.
  const score = (records: SampledRecord[]) =>
    fitting(records).reduce((sum, fields) => sum + (/^\d+$/.test(fields[0]) ? 2 : 1), 0);
  const best = samples.reduce((a, b) => (score(b.records) > score(a.records) ? b : a));
  if (score(best.records) === 0) {
    const { line, fields } = best.records[0];
    throw new InputError(
      `${file.name} does not look like ${description}: its rows should hold ` +
        `${columns.map((column) => column.name).join(', ')}. Line ${line} reads ${quoted(fields.join(best.delimiter))}.`,
    );
  }
  return plain(best.delimiter, width, median(fitting(best.records).map((fields) => fields.length)));
}
