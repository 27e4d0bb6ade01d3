import { InputError } from '../../errors.js';
import { quoted, squeezed } from '../../text.js';
import { utf8Text } from '../bytes.js';
import type { Column, Layout } from '../layout.js';
import type { NamedBytes } from '../named-bytes.js';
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
  /** For each column of the layout, its field, or -1. */
  fields: number[];
  /** How many fields a row has, and how many it may have if the further ones are empty. */
  width: number;
  paddedWidth: number;
}

const DELIMITERS = [',', ';', '\t', '|', '§'];
const SAMPLED_RECORDS = 50;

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

function isNameOf(column: Column, cell: string): boolean {
  const names = [column.name, ...(column.aliases ?? [])].map(squeezed);
  // A unit in brackets, as in `distance (km)`, is not ignored: it may change what the numbers mean.
  return cell === column.name || (squeezed(cell) !== '' && names.includes(squeezed(cell)));
}

function fieldOf(column: Column, cells: string[]): number {
  const exact = cells.indexOf(column.name);
  return exact >= 0 ? exact : cells.findIndex((cell) => isNameOf(column, cell));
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
  const samples = (declared ? [declared] : DELIMITERS).map((delimiter) => ({
    delimiter,
    records: sampleRecords(file, delimiter),
  }));
  if (samples[0].records.length === 0) throw new InputError(`${file.name} is empty.`);

  let best = { named: 0, ...samples[0], at: 0 };
  for (const sample of samples) {
    for (const [at, { fields }] of sample.records.entries()) {
      if (best.named === layout.columns.length) break;
      const named = layout.columns.filter((column) => fieldOf(column, fields) >= 0).length;
      if (named > best.named) best = { named, ...sample, at };
    }
  }
  if (layout.headerOptional && best.named < 2) return withoutHeader(file, layout, samples);

  const { line, fields: cells } = best.records[best.at];
  const fields = layout.columns.map((column) => fieldOf(column, cells));
  const absent = layout.columns.filter((column, at) => column.type && fields[at] < 0);
  if (absent.some((column) => !column.optional)) {
    throw new InputError(
      `${file.name} does not look like ${layout.description}: it has no column ` +
        `${absent.map((column) => column.name).join(', ')}. Line ${line} reads ${quoted(cells.join(best.delimiter))}.`,
    );
  }
  const doubled = layout.columns.find(
    (column, at) => column.type && fields[at] >= 0 && cells.lastIndexOf(cells[fields[at]]) !== fields[at],
  );
  if (doubled) {
    throw new InputError(
      `${file.name}, line ${line}: two columns are called ${doubled.name}. Remove or rename one.`,
    );
  }
  const rows = best.records.slice(best.at + 1).map((record) => record.fields);
  return {
    delimiter: best.delimiter,
    line,
    fields,
    width: Math.max(filledWidth(cells), Math.min(cells.length, median(rows.map(filledWidth)))),
    paddedWidth: Math.max(cells.length, median(rows.map((row) => row.length))),
  };
}

function withoutHeader(
  file: NamedBytes,
  { columns, description }: Layout,
  samples: { delimiter: string; records: SampledRecord[] }[],
): Header {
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
  return {
    delimiter: best.delimiter,
    line: 0,
    fields: columns.map((_, at) => at),
    width,
    paddedWidth: median(fitting(best.records).map((fields) => fields.length)),
  };
}
