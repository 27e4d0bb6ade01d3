import { counted, grouped, quoted } from '../../text.js';
import type { Layout } from '../layout.js';
import { LIMITS, tooLarge } from '../limits.js';
import type { Note } from '../notes.js';
import { NO_PROGRESS, progressBar } from '../progress.js';
import type { NamedBytes } from '../source.js';
import type { Header } from './header.js';
import { detectEscape, RecordReader } from './records.js';
import { NumberList, TextColumn } from './text-column.js';

/** The rows that have the right number of fields, as text. */
export interface SplitFile {
  /** For each column of the layout, its texts, where the file has it and a step uses it. */
  columns: (TextColumn | undefined)[];
  /** For each column, its name as this file's header spells it. */
  headings: string[];
  lines: Int32Array;
  notes: Note[];
}

const LARGE_FILE_BYTES = 50_000_000;
const MAX_MISSHAPEN_ROWS = 100_000;

export function splitFile(file: NamedBytes, layout: Layout, header: Header): SplitFile {
  const { delimiter, width, paddedWidth } = header;
  const reader = new RecordReader(file, { delimiter, escape: detectEscape(file, delimiter) });
  const columns = layout.columns.map(({ type }, at) =>
    type && header.fields[at] >= 0 ? new TextColumn(header.fields[at]) : undefined,
  );
  const wanted = columns.filter((column) => column !== undefined);
  const lines = new NumberList();
  const notes: Note[] = [];
  const note = (action: Note['action'], reason: string, key?: string): void => {
    notes.push({ file: file.name, line: reader.line, action, reason, key });
  };

  let headings = layout.columns.map((column) => column.name);
  while (reader.line < header.line && reader.next()) {
    if (reader.line === header.line)
      headings = header.fields.map((field) => (field < 0 ? '' : reader.text(field).trim()));
    else if (!reader.isBlankFrom(0) && !/^sep=/i.test(reader.text(0))) {
      note('skipped', `${quoted(reader.text(0))} stands above the header`);
    }
  }

  const size = file.bytes.length;
  const progress = size > LARGE_FILE_BYTES ? progressBar(`reading ${file.name}`, size) : NO_PROGRESS;
  try {
    while (reader.next()) {
      if (reader.isBlankFrom(0)) continue;
      const count = reader.fieldCount;
      if (count !== width && (count < width || count > paddedWidth || !reader.isBlankFrom(width))) {
        if (reader.line === 1 && /^sep=/i.test(reader.text(0))) continue;
        const key = header.fields[0] < count ? reader.text(Math.max(0, header.fields[0])).trim() : '';
        note('set aside', `${quoted(key)} has ${counted(count, 'field')}, not ${width}`, key);
        // The file will be refused as mostly bad, so there is no need to list the rest.
        if (notes.length > MAX_MISSHAPEN_ROWS + lines.length * 2) break;
        continue;
      }
      if (reader.strayQuote)
        note('assumed', 'a quote does not enclose its field, so it is read as part of the text');
      for (let at = 0; at < wanted.length; at++) wanted[at].add(reader);
      lines.push(reader.line);
      if ((lines.length & 0xffff) === 0) progress.update(reader.position);
      if (lines.length > LIMITS.rows)
        throw tooLarge(`${file.name} has more than ${grouped(LIMITS.rows)} rows`);
    }
  } finally {
    progress.stop();
  }
  return { columns, headings, lines: lines.view(), notes };
}
