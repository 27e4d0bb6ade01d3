import type { Column } from '../../table/columns.js';
import { quoted } from '../../text.js';
import { distinctNames } from '../column-names.js';
import { formulaGuard } from '../csv/formulas.js';
import { decodeText } from '../encoding.js';
import type { ReadOptions } from '../layout.js';
import { assertColumnCount, assertTableSize } from '../limits.js';
import type { NamedBytes } from '../named-bytes.js';
import type { Note } from '../notes.js';
import { absentColumn, assumption, type PlainTable } from '../plain-table.js';
import type { ReadingAids } from '../reading-aids.js';
import { favouredDecimal } from '../values/numbers.js';
import { isMissingText, numbers } from './candidates.js';
import { collectRows } from './collect.js';
import { type ColumnContext, typedValues } from './column-type.js';
import { NumberCells } from './number-cells.js';
import { invitesQuotes } from './quoting.js';
import { findShape, type Shape } from './shape.js';
import { type CodedTexts, TextCells } from './text-cells.js';

export interface DetectOptions extends ReadOptions {
  /** The line of the header, or 0 where there is none. */
  header?: number;
}

interface OpenFile extends NamedBytes {
  shape: Shape;
  names: string[];
}

/** Every column of some CSV files, each with the type that all of its cells have. */
export async function detectCsv(
  sources: NamedBytes[],
  options: DetectOptions,
  aids: ReadingAids,
): Promise<PlainTable & { rowsByFile: number[] }> {
  let notes: Note[] = [];
  const files: OpenFile[] = [];
  for (const source of sources) files.push(await open(source, options, aids, notes));
  const names = [...new Set(files.flatMap((file) => file.names))];
  assertColumnCount(files[0].name, names.length);
  for (const file of files)
    for (const name of names) if (!file.names.includes(name)) notes.push(absentColumn(file.name, name));

  const decimal = options.decimal ?? likelyDecimal(files[0].shape);
  const { plain, texts, read } = collectColumns(files, names, decimal);
  notes = notes.concat(read.flatMap((part) => part.notes));
  const place = (row: number): string => {
    let [at, rest] = [0, row];
    while (rest >= read[at].lines.length) rest -= read[at++].lines.length;
    return `${files[at].sheet ? 'row' : 'line'} ${read[at].lines[rest]}${at > 0 ? ` of ${files[at].name}` : ''}`;
  };
  const contextOf = (name: string): ColumnContext => ({
    options,
    likelyDecimal: () => decimal,
    place,
    name,
    assume: (what) => notes.push(assumption(files[0].name, `${name} ${what}`)),
  });

  const typed = new Map(
    [...texts].map(([name, column]) => [
      name,
      isMarkedAsText(files[0], name) ? undefined : typedValues(column, contextOf(name)),
    ]),
  );
  const missingWords = new Set([...plain.values()].flatMap((cells) => [...cells.missing]));
  for (const [name, { texts: written }] of texts)
    typed
      .get(name)
      ?.forEach((value, code) => void (value === null && missingWords.add(written[code].trim())));

  const columns = new Map<string, Column>();
  for (const name of names) {
    const column = texts.get(name);
    const values = column
      ? expand(typed.get(name) ?? textValues(column, missingWords, files[0], contextOf(name)), column.codes)
      : (plain.get(name) as NumberCells).column();
    // Spreadsheets leave empty columns beside a table.
    const isNamed = files.some(({ shape, names }) => shape.header?.fields[names.indexOf(name)]);
    if (isNamed || values.some((value) => value !== null)) columns.set(name, values);
  }
  const rows = read.reduce((sum, part) => sum + part.lines.length, 0);
  const lastLabel = [...columns.values()].map((values) => values[rows - 1]).find((value) => value !== null);
  if (typeof lastLabel === 'string' && /^((grand )?totals?|sum):?$/i.test(lastLabel))
    notes.push(
      assumption(
        files[0].name,
        `${place(rows - 1)} is kept, though ${quoted(lastLabel)} looks like a summary of the others`,
      ),
    );
  return { columns, rows, notes, rowsByFile: read.map((part) => part.lines.length) };
}

async function open(
  source: NamedBytes,
  options: DetectOptions,
  aids: ReadingAids,
  notes: Note[],
): Promise<OpenFile> {
  const { name } = source;
  const { bytes, encoding, guessed } = await decodeText(source, options.encoding, aids);
  if (guessed)
    notes.push(
      assumption(name, `it is not UTF-8, and is read as ${encoding}; the option encoding names another`),
    );
  const file = { ...source, bytes };
  const shape = findShape(file, options.header);
  for (const { line, fields } of shape.titles)
    notes.push({
      file: name,
      line,
      action: 'skipped',
      reason: `${quoted(fields.find(Boolean) ?? '')} stands above the header`,
    });
  if (!shape.header && options.header === undefined)
    notes.push(
      assumption(
        name,
        `line ${shape.rows[0].line} reads like a row, so the columns are numbered; { header: ${shape.rows[0].line} } makes it the header`,
      ),
    );
  if (shape.endsEarly)
    notes.push(assumption(name, 'some rows end early, and are null in their last columns'));

  const { unguard } = formulaGuard(shape.dialect.delimiter);
  const given = Array.from({ length: shape.width }, (_, at) => unguard(shape.header?.fields[at] ?? ''));
  const names = distinctNames(given);
  for (const [at, chosen] of names.entries())
    if (given[at] && chosen !== given[at])
      notes.push(assumption(name, `another column is called ${given[at]} too, and becomes ${chosen}`));
  return { ...file, shape, names };
}

function likelyDecimal({ rows, dialect }: Shape): ReadOptions['decimal'] {
  const favoured = favouredDecimal(rows.flatMap(({ fields }) => fields.filter(numbers.looks)));
  // Where the comma is the decimal mark, programs don't separate fields with it.
  return favoured ?? (dialect.delimiter === ',' ? 'point' : undefined);
}

/** Where the cells need their quotes anyway, `writeTable` marks a column as text by quoting its name. */
function isMarkedAsText({ shape: { header, quotesMeanText }, names }: OpenFile, name: string): boolean {
  return (
    quotesMeanText &&
    !!header?.quoted[names.indexOf(name)] &&
    !invitesQuotes(name) &&
    !header.quoted.every(Boolean) &&
    /^\D/.test(name)
  );
}

/** Columns that start with plain numbers are read as such. If one then holds anything else, it is read again. */
function collectColumns(files: OpenFile[], names: string[], decimal: ReadOptions['decimal']) {
  const mark = decimal ? { point: 0x2e, comma: 0x2c }[decimal] : -1;
  const { rows } = files[0].shape;
  const rowBytes = rows.reduce((sum, { fields }) => sum + fields.join().length + 1, 1) / (rows.length || 1);
  const bytes = files.reduce((sum, file) => sum + file.bytes.length, 0);
  const capacity = Math.ceil(Math.min(bytes / rowBytes, bytes / names.length, 4e6)) + 16;

  const plain = new Map<string, NumberCells>();
  const texts = new Map<string, TextCells>();
  for (const name of names) {
    const field = files[0].names.indexOf(name);
    const cells = rows.map(({ fields }) => fields[field] ?? '').filter((text) => !isMissingText(text));
    if (cells.length > 0 && cells.every((text) => /^-?(0|[1-9]\d*)([.,]\d+)?(e[+-]?\d+)?$/i.test(text)))
      plain.set(name, new NumberCells(mark, capacity));
    else texts.set(name, new TextCells(capacity));
  }
  const pass = (asNumbers: [string, NumberCells][], asTexts: [string, TextCells][]) => {
    let rowCount = 0;
    return files.map((file) => {
      const target = <Cells>([name, cells]: [string, Cells]) => ({ field: file.names.indexOf(name), cells });
      const part = collectRows(file, file.shape, asNumbers.map(target), asTexts.map(target));
      rowCount += part.lines.length;
      assertTableSize(file.name, rowCount, rowCount * names.length);
      return part;
    });
  };
  const read = pass([...plain], [...texts]);
  const again = [...plain]
    .filter(([, cells]) => cells.failed || (cells.missing.has('') && cells.missing.has('NaN')))
    .map(([name]): [string, TextCells] => [name, new TextCells(capacity)]);
  if (again.length > 0) pass([], again);
  for (const [name] of again) plain.delete(name);
  return { plain, texts: new Map([...texts, ...again].map(([name, cells]) => [name, cells.column()])), read };
}

/** `NA` may be Namibia, so a word is missing in a column of text only if it is in a typed column too. */
function textValues(
  column: CodedTexts,
  missingWords: Set<string>,
  file: OpenFile,
  context: ColumnContext,
): unknown[] {
  const { unguard } = formulaGuard(file.shape.dialect.delimiter);
  const remarks = new Map<string, number>();
  const remark = (what: string, code: number) => remarks.has(what) || remarks.set(what, code);
  const values = column.texts.map((written, code) => {
    const text = column.isQuoted(code) ? written : written.trim();
    if (!column.isQuoted(code) && isMissingText(text)) {
      if (text === '') return null;
      remark(
        `has ${quoted(text)}, which ${missingWords.has(text) ? 'is read as missing, as in other columns' : 'is kept as text'}`,
        code,
      );
      return missingWords.has(text) ? null : text;
    }
    const bare = file.sheet ? text : unguard(text);
    if (bare !== text)
      remark('has an apostrophe that kept a spreadsheet from computing it, which is taken off', code);
    return bare;
  });
  for (const [what, code] of remarks)
    context.assume(`${what} (first on ${context.place(column.codes.indexOf(code))})`);
  return values;
}

function expand(values: unknown[], codes: Int32Array): unknown[] {
  if (values.length === codes.length) return values;
  const column = new Array(codes.length);
  for (let row = 0; row < codes.length; row++) column[row] = values[codes[row]];
  return column;
}
