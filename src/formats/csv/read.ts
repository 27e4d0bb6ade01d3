import { InputError } from '../../errors.js';
import type { Columns } from '../../table/workbook-table.js';
import { counted, grouped } from '../../text.js';
import { decodeText } from '../encoding.js';
import type { Layout, ReadOptions } from '../layout.js';
import type { NamedBytes } from '../named-bytes.js';
import type { Note } from '../notes.js';
import { NO_AIDS } from '../reading-aids.js';
import { favouredDecimal } from '../values/numbers.js';
import { findHeader, type Header } from './header.js';
import { type ParsedColumn, parseColumn } from './parse-column.js';
import { type SplitFile, splitFile } from './split.js';

/** The sound rows of one file. */
export interface CsvFile {
  name: string;
  header: Header;
  columns: Columns;
  /** The same rows as text: see `ParsedColumn.spellings`. */
  spelled(): Columns;
  /** The line on which each row starts. */
  lines: Int32Array;
  notes: Note[];
  /** The file as UTF-8, if it was asked for. */
  content?: NamedBytes;
}

interface CodedColumn extends ParsedColumn {
  name: string;
  heading: string;
  texts: string[];
  codes: Int32Array;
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
  const { bytes, encoding, guessed } = await decodeText(source, options.encoding, aids);
  const header = findHeader({ name, bytes }, layout);
  const split = await splitFile({ name, bytes }, layout, header, aids);
  const columns = parseColumns(name, layout, header, split, options);
  const { kept, notes: rowNotes } = judgeRows(name, columns, split.lines);
  const notes = [...split.notes, ...rowNotes].sort((a, b) => (a.line ?? 0) - (b.line ?? 0));

  const setAside = notes.filter((note) => note.action === 'set aside');
  const keptCount = (kept ?? split.lines).length;
  if (setAside.length > keptCount) {
    throw new InputError(
      `${name} does not look like ${layout.description}: ${grouped(setAside.length)} of ` +
        `${counted(setAside.length + keptCount, 'row')} can't be used. Line ${setAside[0].line}: ${setAside[0].reason}.`,
    );
  }
  layout.columns.forEach((column, at) => {
    if (!column.type || header.fields[at] >= 0) return;
    const reason = `there is no column ${column.name}, so it is null in every row`;
    notes.unshift({ file: name, line: null, action: 'defaulted', reason });
  });
  if (guessed) {
    const reason = `it is not UTF-8, and is read as ${encoding}; --encoding names another`;
    notes.unshift({ file: name, line: null, action: 'assumed', reason });
  }
  const file = assemble(name, header, columns, split.lines, kept, notes);
  return keepContent ? { ...file, content: { name, bytes } } : file;
}

function parseColumns(
  file: string,
  layout: Layout,
  header: Header,
  split: SplitFile,
  options: ReadOptions,
): CodedColumn[] {
  const likelyDecimal = (): ReadOptions['decimal'] =>
    favouredDecimal(
      layout.columns.flatMap(({ type }, at) => (type?.numeric && split.columns[at]?.texts) || []),
    ) ??
    // Where the comma is the decimal mark, programs don't separate fields with it.
    (header.delimiter === ',' ? 'point' : undefined);

  return layout.columns.flatMap((column, at) => {
    if (!column.type) return [];
    const texts = split.columns[at]?.texts ?? [''];
    const codes = split.columns[at]?.codes ?? new Int32Array(split.lines.length);
    const locate = (text: string) =>
      `${file}, line ${split.lines[codes.indexOf(texts.indexOf(text))]}, column ${column.name}`;
    const parsed = parseColumn(column, column.type, {
      name: column.name,
      texts,
      options,
      likelyDecimal,
      locate,
      assume() {},
    });
    return { ...parsed, name: column.name, heading: split.headings[at], texts, codes };
  });
}

/** Notes each row's problems. `kept` lists the rows that stay, unless all do. */
function judgeRows(
  file: string,
  columns: CodedColumn[],
  lines: Int32Array,
): { kept?: Int32Array; notes: Note[] } {
  const suspects = new Uint8Array(lines.length);
  for (const { problems, codes, texts } of columns) {
    if (problems.size === 0) continue;
    const faulty = new Uint8Array(texts.length);
    for (const code of problems.keys()) faulty[code] = 1;
    for (let row = 0; row < codes.length; row++) suspects[row] |= faulty[codes[row]];
  }

  const notes: Note[] = [];
  const dropped = new Set<number>();
  for (let row = suspects.indexOf(1); row >= 0; row = suspects.indexOf(1, row + 1)) {
    const line = lines[row];
    const problems = columns.flatMap((column) => column.problems.get(column.codes[row]) ?? []);
    const fatal = problems.find((problem) => problem.action === 'set aside');
    if (columns.every(({ texts, codes, heading }) => texts[codes[row]] === heading)) {
      notes.push({ file, line, action: 'skipped', reason: 'the header is repeated' });
      dropped.add(row);
    } else if (fatal) {
      notes.push({ file, line, ...fatal, key: columns[0].texts[columns[0].codes[row]] });
      dropped.add(row);
    } else for (const problem of problems) notes.push({ file, line, ...problem });
  }
  if (dropped.size === 0) return { notes };

  const kept = new Int32Array(lines.length - dropped.size);
  for (let row = 0, next = 0; row < lines.length; row++) {
    if (!suspects[row] || !dropped.has(row)) kept[next++] = row;
  }
  return { kept, notes };
}

function assemble(
  name: string,
  header: Header,
  columns: CodedColumn[],
  lines: Int32Array,
  kept: Int32Array | undefined,
  notes: Note[],
): CsvFile {
  const build = (meanings: (column: CodedColumn) => unknown[]): Columns =>
    Object.fromEntries(columns.map((column) => [column.name, expand(meanings(column), column.codes, kept)]));
  return {
    name,
    header,
    columns: build((column) => column.values),
    spelled: () => build((column) => column.spellings()),
    lines: kept ? kept.map((row) => lines[row]) : lines,
    notes,
  };
}

/** A value for each kept row. Long columns of small whole numbers, such as ids, stay off the heap. */
function expand(values: unknown[], codes: Int32Array, kept?: Int32Array): unknown[] | Int32Array {
  const length = (kept ?? codes).length;
  if (length > 50_000 && values.every((value) => typeof value === 'number' && value === (value | 0))) {
    const column = new Int32Array(length);
    for (let row = 0; row < length; row++) column[row] = values[codes[kept ? kept[row] : row]] as number;
    return column;
  }
  const column = new Array(length);
  for (let row = 0; row < length; row++) column[row] = values[codes[kept ? kept[row] : row]];
  return column;
}
