import { InputError } from '../../errors.js';
import { counted, quoted } from '../../text.js';
import { LIMITS } from '../limits.js';
import type { Note } from '../notes.js';
import type { Header } from './header.js';
import type { RecordReader } from './records.js';
import { NumberList, TextColumn } from './text-column.js';

/** A run of rows. Each column has its texts, and for each row the position of its text among them. */
export interface Rows {
  columns: ({ texts: string[]; codes: Int32Array } | undefined)[];
  lines: Int32Array;
  notes: Note[];
}

const MAX_MISSHAPEN_ROWS = 100_000;

/** Reads the given fields of every record that starts before `end`. A field of -1 is not read. */
export function readRows(
  reader: RecordReader,
  header: Header,
  fields: number[],
  end: number,
  onProgress?: (position: number) => void,
): Rows {
  const { width, paddedWidth } = header;
  const columns = fields.map((field) => (field < 0 ? undefined : new TextColumn(field)));
  const wanted = columns.filter((column) => column !== undefined);
  const lines = new NumberList();
  const notes: Note[] = [];
  const note = (action: Note['action'], reason: string, key?: string): void => {
    notes.push({ file: reader.name, line: reader.line, action, reason, key });
  };

  while (reader.position < end && lines.length <= LIMITS.rows && reader.next()) {
    if (reader.isBlankFrom(0)) continue;
    const count = reader.fieldCount;
    if (count !== width && (count < width || count > paddedWidth || !reader.isBlankFrom(width))) {
      if (reader.line === 1 && /^sep=/i.test(reader.text(0))) continue;
      const key = header.fields[0] < count ? reader.text(Math.max(0, header.fields[0])).trim() : '';
      note('set aside', `${quoted(key)} has ${counted(count, 'field')}, not ${width}`, key);
      if (notes.length > MAX_MISSHAPEN_ROWS + lines.length * 2) {
        throw new InputError(
          `${reader.name}: most rows have the wrong number of fields. Line ${notes[0].line}: ${notes[0].reason}.`,
        );
      }
      continue;
    }
    if (reader.strayQuote)
      note('assumed', 'a quote does not enclose its field, so it is read as part of the text');
    for (let at = 0; at < wanted.length; at++) wanted[at].add(reader);
    lines.push(reader.line);
    if ((lines.length & 0xffff) === 0) onProgress?.(reader.position);
  }
  return {
    columns: columns.map((column) => column && { texts: column.texts, codes: column.codes.view() }),
    lines: lines.view(),
    notes,
  };
}

/** One run after another. `lineOffset` is added to the lines of the second. */
export function joinRows(first: Rows, second: Rows, lineOffset: number): Rows {
  const joined = (a: Int32Array, b: Int32Array, offset: number): Int32Array => {
    const both = new Int32Array(a.length + b.length);
    both.set(a);
    for (let at = 0; at < b.length; at++) both[a.length + at] = b[at] + offset;
    return both;
  };
  return {
    columns: first.columns.map((a, at) => {
      const b = second.columns[at];
      return a && b && { texts: a.texts.concat(b.texts), codes: joined(a.codes, b.codes, a.texts.length) };
    }),
    lines: joined(first.lines, second.lines, lineOffset),
    notes: first.notes.concat(second.notes.map((note) => ({ ...note, line: (note.line ?? 0) + lineOffset }))),
  };
}
