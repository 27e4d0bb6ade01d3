import { InputError } from '../../errors.js';
import { decodeText, isPlainText } from '../encoding.js';
import type { Layout, ReadOptions } from '../layout.js';
import type { NamedBytes } from '../named-bytes.js';
import type { Note } from '../notes.js';
import { NO_AIDS } from '../reading-aids.js';
import { findHeader, type Header } from './header.js';
import { onePiece } from './pieces.js';
import { detectEscape } from './records.js';
import type { Rows } from './rows.js';
import { type OpenFile, splitFile } from './split.js';
import { type TypedRows, typeRows } from './typed-rows.js';
import { UNWRAPPED, unwrapRows, wrappingDelimiter } from './wrapped-rows.js';

/** The sound rows of one file. */
export interface CsvFile extends TypedRows {
  name: string;
  header: Header;
  /** The file as UTF-8, if it was asked for. */
  content?: NamedBytes;
}

/** Reads one CSV file, however it was saved. Each row is either returned or noted. */
export async function readCsvFile(
  source: NamedBytes,
  layout: Layout,
  options: ReadOptions,
  keepContent = false,
  aids = NO_AIDS,
): Promise<CsvFile> {
  const { name } = source;
  const { bytes, notes } = await decodeText(source, options.encoding, aids);
  const { content, header } = withHeader({ ...source, bytes }, layout, notes);
  const dialect = { delimiter: header.delimiter, escape: detectEscape(content, header.delimiter) };
  const rows = (await splitFile(onePiece(content), layout, header, dialect, aids)) as Rows;
  // A sheet's numbers come with a decimal point, however the spreadsheet shows them.
  const decimal = source.sheet === undefined ? options.decimal : undefined;
  const typed = typeRows(name, layout, header, rows, { ...options, decimal });
  return { ...typed, name, header, notes: notes.concat(typed.notes), ...(keepContent && { content }) };
}

/** The same result a piece at a time, or nothing where the file is not plain UTF-8 CSV and must be read whole. */
export async function readCsvInPieces(
  file: OpenFile,
  layout: Layout,
  options: ReadOptions,
  aids = NO_AIDS,
): Promise<CsvFile | undefined> {
  const { name } = file;
  const bytes = file.from(0);
  if (!bytes || !isPlainText(bytes) || wrappingDelimiter(bytes)) return undefined;
  const header = headerIfAny({ name, bytes }, layout);
  if (!header) return undefined;
  const rows = await splitFile(file, layout, header, { delimiter: header.delimiter, escape: '"' }, aids);
  return rows && { ...typeRows(name, layout, header, rows, options), name, header };
}

export function headerIfAny(file: NamedBytes, layout: Layout): Header | undefined {
  try {
    return findHeader(file, layout);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function withHeader(
  file: NamedBytes,
  layout: Layout,
  notes: Note[],
): { content: NamedBytes; header: Header } {
  const outer = wrappingDelimiter(file.bytes);
  // One column of text, such as `"Doe, Jane"`, looks the same. Its header tells it apart.
  if (!outer || headerIfAny(file, layout)?.width === 1)
    return { content: file, header: findHeader(file, layout) };
  notes.push({ file: file.name, line: null, action: 'assumed', reason: UNWRAPPED });
  const content = unwrapRows(file, outer);
  return { content, header: findHeader(content, layout) };
}
