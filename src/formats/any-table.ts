import { InputError } from '../errors.js';
import { valuesOf } from '../table/values.js';
import type { OpenFile } from './csv/split.js';
import { type DetectOptions, type ShapedFile, shapeOf, shapeWhole } from './detect/csv-files.js';
import { detectCsv } from './detect/read-csv.js';
import { decodeText } from './encoding.js';
import { isJson, isParquet } from './file-kind.js';
import { settleColumn } from './json/column-types.js';
import { decodeJson } from './json/read.js';
import type { NamedBytes } from './named-bytes.js';
import { addPartitionColumns } from './partitions.js';
import { assumption, type PlainTable, stackTables } from './plain-table.js';
import type { ReadingAids } from './reading-aids.js';

export interface TableFile extends NamedBytes {
  /** The folders between it and the one that was named, if any. */
  folders?: string;
}

export type Format = 'Parquet' | 'JSON' | 'CSV';

/** The one format of some files, by their content. A sheet has become CSV by now. */
export function formatOf(files: NamedBytes[]): Format {
  const formats = files.map(({ bytes, sheet }): Format => {
    if (sheet !== undefined) return 'CSV';
    return isParquet(bytes) ? 'Parquet' : isJson(bytes) ? 'JSON' : 'CSV';
  });
  const other = formats.findIndex((format) => format !== formats[0]);
  if (other < 0) return formats[0];
  throw new InputError(
    `${files[0].name} is ${formats[0]}, but ${files[other].name} is not. Name the files of one table with a pattern, such as *.${formats[0].toLowerCase()}.`,
  );
}

/** Every column of some files of one format, one below another. */
export async function readAnyTable(
  files: TableFile[],
  options: DetectOptions,
  aids: ReadingAids,
): Promise<PlainTable> {
  const format = formatOf(files);
  const table =
    format === 'CSV' ? await readCsv(files, options, aids) : await readParts(files, format, options, aids);
  addPartitionColumns(
    table,
    files.map(({ folders = '' }) => folders),
    table.rowsByFile,
  );
  return table;
}

/** The same for one large CSV file, a piece at a time. Nothing where it has to be read whole. */
export function readLargeCsv(file: OpenFile, options: DetectOptions): Promise<PlainTable | undefined> {
  return detectCsv([shapeOf(file, file.from(0) as Uint8Array, options)], options);
}

async function readCsv(files: TableFile[], options: DetectOptions, aids: ReadingAids) {
  const shaped: ShapedFile[] = [];
  for (const file of files) shaped.push(await shapeWhole(file, options, aids));
  return (await detectCsv(shaped, options)) as PlainTable & { rowsByFile: number[] };
}

async function readParts(files: TableFile[], format: Format, options: DetectOptions, aids: ReadingAids) {
  const parts: (PlainTable & { name: string })[] = [];
  for (const file of files)
    parts.push({
      name: file.name,
      ...(format === 'JSON' ? await readJson(file, options, aids) : await readParquet(file)),
    });
  const table = stackTables(parts);
  // Parquet has its types, unless its parts disagree.
  for (const [name, values] of table.columns) {
    const kinds = new Set(
      parts.map(
        (part) => typeof (part.columns.get(name) as unknown[] | undefined)?.find((value) => value !== null),
      ),
    );
    if (
      format === 'Parquet' &&
      !(kinds.has('string') && [...kinds].some((kind) => kind !== 'string' && kind !== 'undefined'))
    )
      continue;
    const note = (what: string) => table.notes.push(assumption(files[0].name, `${name} ${what}`));
    table.columns.set(name, settleColumn(values as unknown[], note));
  }
  return { ...table, rowsByFile: parts.map((part) => part.rows) };
}

async function readJson(file: NamedBytes, options: DetectOptions, aids: ReadingAids): Promise<PlainTable> {
  const { bytes, notes } = await decodeText(file, options.encoding, aids, 'JSON');
  const table = decodeJson({ name: file.name, bytes });
  return { ...table, notes: notes.concat(table.notes) };
}

async function readParquet(file: NamedBytes): Promise<PlainTable> {
  const { decodeParquet } = await import('./parquet/read.js');
  const { table, notes, types, codecs } = await decodeParquet(file);
  return {
    columns: new Map(table.columnNames().map((name) => [name, valuesOf(table, name)])),
    rows: table.numRows(),
    notes,
    stored: [{ types, codecs }],
  };
}
