import { InputError } from '../../errors.js';
import { utf8Text } from '../bytes.js';
import { type Dialect, detectEscape } from '../csv/records.js';
import { SUMMARY_LABEL } from '../csv/summary-rows.js';
import type { NamedBytes } from '../named-bytes.js';
import { looksTyped } from './candidates.js';
import { firstOfTable, isData, lacksFirstHeading } from './header-row.js';
import { invitesQuotes } from './quoting.js';
import { commonest, likeliestDelimiter, SAMPLED_RECORDS, type Sampled, sample } from './sample.js';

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

  if (header && lacksFirstHeading(header, rows)) {
    for (const texts of [header.fields, header.written]) texts.unshift('');
    header.quoted.unshift(header.quoted[0]);
  }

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

function filledWidth(fields: string[]): number {
  return fields.findLastIndex((field) => field !== '') + 1;
}
