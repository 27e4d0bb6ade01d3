import { isUtf8 } from 'node:buffer';
import type { ColumnTable } from 'arquero';
import { InputError } from '../errors.js';
import { membersOf } from '../formats/archive.js';
import { utf8Text } from '../formats/bytes.js';
import { sampleRecords } from '../formats/csv/header.js';
import { detectEscape, RecordReader } from '../formats/csv/records.js';
import { decodeText } from '../formats/encoding.js';
import { isParquet } from '../formats/file-kind.js';
import type { NamedBytes } from '../formats/named-bytes.js';
import { decodeParquet } from '../formats/parquet/read.js';
import { readSource } from '../host/node/files.js';
import { baseName } from '../paths.js';
import { valuesOf } from '../table/values.js';
import { tableOf, tableOfRows } from '../table/workbook-table.js';
import { matchColumns } from './match-columns.js';

/** A result as a solution wrote it. */
export interface Output {
  table: ColumnTable;
  parquet?: { types: Map<string, string>; codecs: string[] };
  csv?: { delimiter: string; encoding: string; hasHeader: boolean };
}

/** Reads the parts of a result as one table. `columns` are those it should have. */
export async function readOutput(paths: string[], columns: string[]): Promise<Output> {
  const parts: Output[] = [];
  for (const path of paths) {
    const packed = { name: baseName(path), bytes: await readSource(path) };
    for (const { name, read } of await membersOf(packed)) {
      const file = { name, bytes: read() };
      // Spark writes an empty part for an empty partition.
      if (file.bytes.length === 0) continue;
      if (isParquet(file.bytes)) {
        const { table, ...parquet } = await decodeParquet(file);
        parts.push({ table, parquet });
      } else parts.push(await readCsv(file, columns, parts[0]));
    }
  }
  if (parts.length === 0) throw new InputError('It is empty.');

  const [first] = parts;
  const names = first.table.columnNames();
  if (parts.some(({ table }) => table.columnNames().join() !== names.join()))
    throw new InputError('Its parts have different columns.');
  const table = tableOf(
    Object.fromEntries(names.map((name) => [name, parts.flatMap((part) => valuesOf(part.table, name))])),
    names,
  );
  const codecs = [...new Set(parts.flatMap((part) => part.parquet?.codecs ?? []))];
  return { ...first, table, parquet: first.parquet && { ...first.parquet, codecs } };
}

async function readCsv(source: NamedBytes, columns: string[], firstPart?: Output): Promise<Output> {
  const { bytes, encoding } = await decodeText(source, isUtf8(source.bytes) ? undefined : 'windows-1252');
  const file = { name: source.name, bytes };
  const delimiter = firstPart?.csv?.delimiter ?? findDelimiter(file, columns);
  const reader = new RecordReader(file, { delimiter, escape: detectEscape(file, delimiter) });
  const records: string[][] = [];
  while (reader.next()) if (!reader.isBlankFrom(0)) records.push(reader.texts());
  if (records.length === 0) throw new InputError('It is empty.');

  const top = records[0].map((name) => name.trim());
  const hasHeader = isHeader(top, columns);
  const known = firstPart?.table.columnNames() ?? top.map((_, at) => columns[at] ?? '');
  const names = (hasHeader ? top : known).map((name, at, all) =>
    name && all.indexOf(name) === at ? name : `column ${at + 1}`,
  );
  return {
    table: tableOfRows(names, records.slice(hasHeader ? 1 : 0)),
    csv: { delimiter, encoding, hasHeader },
  };
}

function isHeader(fields: string[], columns: string[]): boolean {
  return matchColumns(columns, fields).size > 0 && !fields.some((field) => /^-?[\d.]+$/.test(field));
}

/** Any sign of the first line may be the delimiter. The best one names the columns, or gives as many fields. */
function findDelimiter(file: NamedBytes, columns: string[]): string {
  const firstLine = utf8Text(file.bytes, 0, 2000)
    .trimStart()
    .split(/[\r\n]/)[0];
  const signs = [/[^\w\s"()]{2,3}/g, /[^\w "]/gu].flatMap((pattern) => firstLine.match(pattern) ?? []);
  const score = (delimiter: string): number => {
    const records = sampleRecords(file, delimiter).map((record) => record.fields);
    const named = records[0]?.filter((field) => columns.includes(field)).length ?? 0;
    const matched = isHeader(records[0] ?? [], columns) ? matchColumns(columns, records[0]).size : 0;
    return (
      named +
      matched +
      records.filter((fields) => fields.length === columns.length).length / (records.length + 1)
    );
  };
  const scored = [...new Set([...signs, ','])].map((delimiter) => ({ delimiter, score: score(delimiter) }));
  return scored.reduce((best, next) => (next.score > best.score ? next : best)).delimiter;
}
