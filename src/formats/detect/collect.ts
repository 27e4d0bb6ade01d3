import { InputError } from '../../errors.js';
import { counted, grouped, quoted } from '../../text.js';
import { RecordReader } from '../csv/records.js';
import { NumberList } from '../csv/text-column.js';
import { assertTableSize } from '../limits.js';
import type { NamedBytes } from '../named-bytes.js';
import type { Note } from '../notes.js';
import type { NumberCells } from './number-cells.js';
import { isQuoted } from './quoting.js';
import type { Shape } from './shape.js';
import { BACKSLASHED, BARE, DOUBLED_QUOTES, QUOTED, type TextCells } from './text-cells.js';

/** Where the cells of a field go. A field of -1 is a column that this file lacks. */
export interface Target<Cells> {
  field: number;
  cells: Cells;
}

const MAX_MISSHAPEN_ROWS = 100_000;

/** Hands each sound row's cells to their columns, and gives the lines of those rows. Any other row is noted. */
export function collectRows(
  file: NamedBytes,
  shape: Shape,
  numbers: Target<NumberCells>[],
  texts: Target<TextCells>[],
): { lines: Int32Array; notes: Note[] } {
  const { width, paddedWidth, endsEarly, quotesMeanText, header } = shape;
  const reader = new RecordReader(file, shape.dialect);
  const { bytes, starts, ends, escaped } = reader;
  const escapedForm = shape.dialect.escape === '"' ? DOUBLED_QUOTES : BACKSLASHED;
  const lastAbove = header?.line ?? shape.rows[0].line - 1;
  const repeatsHeader = headerTest(reader, shape);
  const lines = new NumberList();
  const notes: Note[] = [];
  const note = (action: Note['action'], reason: string) =>
    notes.push({ file: file.name, line: reader.line, action, reason });
  let setAside = 0;

  while (reader.next()) {
    const count = reader.fieldCount;
    if (reader.line <= lastAbove) continue;
    // A row of nothing but nulls is told from an empty line by its quotes.
    const isBlank = reader.isBlankFrom(0);
    if (isBlank && !(quotesMeanText && count === width && isQuoted(reader, 0))) continue;
    if (count < width ? !endsEarly : count > width && (count > paddedWidth || !reader.isBlankFrom(width))) {
      note('set aside', `${quoted(reader.text(0).trim())} has ${counted(count, 'field')}, not ${width}`);
      if (++setAside > MAX_MISSHAPEN_ROWS + lines.length) break;
      continue;
    }
    if (repeatsHeader()) {
      note('skipped', 'the header is repeated');
      continue;
    }
    if (reader.strayQuote)
      note('assumed', 'a quote does not enclose its field, so it is read as part of the text');

    const filled = isBlank && isNullRow(reader) ? 0 : count;
    for (let at = 0; at < numbers.length; at++) {
      const { field, cells } = numbers[at];
      if (field < 0 || field >= filled) cells.add(bytes, 0, 0, false);
      else cells.add(bytes, starts[field], ends[field], quotesMeanText && isQuoted(reader, field));
    }
    for (let at = 0; at < texts.length; at++) {
      const { field, cells } = texts[at];
      if (field < 0 || field >= filled) cells.add(bytes, 0, 0, BARE);
      else {
        const form =
          (quotesMeanText && isQuoted(reader, field) ? QUOTED : BARE) | (escaped[field] ? escapedForm : 0);
        cells.add(bytes, starts[field], ends[field], form);
      }
    }
    lines.push(reader.line);
    if ((lines.length & 0x3ff) === 0) assertTableSize(file.name, lines.length, lines.length * width);
  }
  if (setAside > lines.length) {
    const first = notes.find(({ action }) => action === 'set aside');
    throw new InputError(
      `${file.name} does not look like a table: ${grouped(setAside)} of ${counted(setAside + lines.length, 'row')} ` +
        `can't be used. Line ${first?.line}: ${first?.reason}. If the header is on another line, name it, as in { header: 3 }.`,
    );
  }
  return { lines: lines.view(), notes };
}

function isNullRow(reader: RecordReader): boolean {
  return reader.texts().every((text, field) => text === '' && isQuoted(reader, field));
}

/** Files that were joined end to end repeat their header. */
function headerTest(reader: RecordReader, { header, width }: Shape): () => boolean {
  const at = header?.fields.findIndex((name) => /^[!-~]+/.test(name)) ?? -1;
  if (!header || at < 0 || width < 2) return () => false;
  const [first, second] = [0, 1].map((place) => header.fields[at].charCodeAt(place));
  const { bytes, starts } = reader;
  return () =>
    bytes[starts[at]] === first &&
    (!(second < 0x80) || bytes[starts[at] + 1] === second) &&
    header.fields.every((name, field) => field >= width || reader.text(field).trim() === name);
}
