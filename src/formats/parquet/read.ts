import { DataType, tableFromIPC, util, type Vector } from 'apache-arrow';
import type { ColumnTable } from 'arquero';
import { InputError } from '../../errors.js';
import { tableOf } from '../../table/workbook-table.js';
import { messageOf } from '../../text.js';
import { latin1Text, utf8Text } from '../bytes.js';
import type { NamedBytes } from '../named-bytes.js';
import { startWasm } from './wasm.js';

export interface ParquetFile {
  table: ColumnTable;
  /** Each column's stored type, in the words of `ValueType` where it is one of those. */
  types: Map<string, string>;
  /** In lower case. A file without rows has none. */
  codecs: string[];
}

export function isParquet(bytes: Uint8Array): boolean {
  return latin1Text(bytes.subarray(0, 4)) === 'PAR1';
}

export async function decodeParquet({ name, bytes }: NamedBytes): Promise<ParquetFile> {
  const parquet = await startWasm();
  try {
    const arrow = tableFromIPC(parquet.readParquet(bytes).intoIPCStream());
    const names = arrow.schema.fields.map((field) => field.name);
    const columns = names.map((column, at) => [column, plainValues(arrow.getChildAt(at) as Vector)]);
    return {
      table: tableOf(Object.fromEntries(columns), names),
      types: new Map(arrow.schema.fields.map((field) => [field.name, typeName(field.type)])),
      codecs: await codecsOf(Buffer.from(bytes)),
    };
  } catch (error) {
    throw new InputError(`${name} is not a readable Parquet file (${messageOf(error)}).`);
  }
}

async function codecsOf(bytes: Uint8Array): Promise<string[]> {
  const parquet = await startWasm();
  const file = await parquet.ParquetFile.fromFile(new Blob([bytes]));
  const chunks = file
    .metadata()
    .rowGroups()
    .flatMap((group) => group.columns());
  return [...new Set(chunks.map((chunk) => parquet.Compression[chunk.compression()].toLowerCase()))];
}

function typeName(type: DataType): string {
  if (DataType.isDictionary(type)) return typeName(type.dictionary);
  if (DataType.isUtf8(type) || DataType.isLargeUtf8(type)) return 'string';
  if (DataType.isList(type) || DataType.isLargeList(type)) return 'list';
  if (DataType.isDate(type)) return 'date';
  if (DataType.isTimestamp(type)) return 'timestamp';
  if (DataType.isDecimal(type)) return 'decimal';
  return String(type).toLowerCase().replace('float64', 'double');
}

function plainValues(vector: Vector): unknown[] {
  const { type } = vector;
  return Array.from(vector, (value) => {
    if (value === null) return null;
    if (DataType.isDate(type) || DataType.isTimestamp(type)) return new Date(Number(value));
    if (DataType.isList(type) || DataType.isLargeList(type)) return plainValues(value);
    if (DataType.isDecimal(type)) return Number(`${util.bigNumToString(value)}e${-type.scale}`);
    if (value instanceof Uint8Array) return utf8Text(value);
    if (typeof value === 'object') return String(value);
    return typeof value === 'bigint' && Number.isSafeInteger(Number(value)) ? Number(value) : value;
  });
}
