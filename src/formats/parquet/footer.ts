import { type FileMetaData, parquetMetadata, type SchemaElement } from 'hyparquet';
import { InputError } from '../../errors.js';
import { quoted } from '../../text.js';
import { concatBytes, latin1Text, utf8Bytes } from '../bytes.js';
import { assertColumnCount, assertExpandable, assertTableSize } from '../limits.js';
import { assertRoom } from '../memory.js';
import type { NamedBytes } from '../named-bytes.js';

/** A column of plain values, at any depth, as it is stored. */
export interface Leaf extends SchemaElement {
  inDictionary: boolean;
}

/** What a file says of itself, and parquet-wasm does not pass on. */
export interface Footer {
  /** In the order of the leaves of the Arrow schema. */
  leaves: Leaf[];
  /** The rows in each row group. */
  groups: number[];
  codecs: string[];
  /** Spark's type of each column, where Spark wrote the file. */
  sparkTypes: Map<string, unknown>;
}

const sum = (numbers: number[]): number => numbers.reduce((total, number) => total + number, 0);

/** Reads the footer, and refuses a file that is over a limit before any of it is expanded. */
export function readFooter({ name, bytes }: NamedBytes): Footer {
  const metadata = parquetMetadata(bytes, { geoparquet: false });
  const groups = metadata.row_groups.map((group) => Number(group.num_rows));
  const chunks = metadata.row_groups.flatMap((group) =>
    group.columns.flatMap((chunk) => chunk.meta_data ?? []),
  );
  const elements = metadata.schema.filter((element) => element.type && !element.num_children);
  assertColumnCount(name, elements.length);
  assertTableSize(name, sum(groups), sum(chunks.map((chunk) => Number(chunk.num_values))));
  assertExpandable(name, sum(chunks.map((chunk) => Number(chunk.total_uncompressed_size))));
  // Each value takes a place in an array, and an uncompressed text about its bytes.
  assertRoom(
    name,
    sum(chunks.map((chunk) => Number(chunk.num_values) * 16 + Number(chunk.total_uncompressed_size))),
  );

  const wide = /^polars/i.test(metadata.created_by ?? '') && elements.find(isBare128Bits);
  if (wide) {
    throw new InputError(
      `${name}: column ${quoted(wide.name)} has integers of 128 bits, which can't be read. Cast it to text and write the file again.`,
    );
  }
  const variant = metadata.schema.find((element) => element.logical_type?.type === 'VARIANT');
  if (variant) {
    throw new InputError(
      `${name}: column ${quoted(variant.name)} is a VARIANT, which can't be read. Cast it to JSON and write the file again.`,
    );
  }
  const inDictionary = (at: number): boolean =>
    metadata.row_groups.every(({ columns }) => /DICTIONARY/.test(String(columns[at].meta_data?.encodings)));
  return {
    leaves: elements.map((element, at) => ({ ...element, inDictionary: inDictionary(at) })),
    groups,
    codecs: [...new Set(chunks.map((chunk) => chunk.codec.toLowerCase()))],
    sparkTypes: sparkTypesOf(metadata),
  };
}

const isBare128Bits = ({ type_length, logical_type, converted_type }: SchemaElement): boolean =>
  type_length === 16 && !logical_type && !converted_type;

function sparkTypesOf({ key_value_metadata: entries }: FileMetaData): Map<string, unknown> {
  const schema = entries?.find(({ key }) => key === 'org.apache.spark.sql.parquet.row.metadata')?.value;
  const fields: { name: string; type: unknown }[] = JSON.parse(schema ?? '{}').fields ?? [];
  return new Map(fields.map(({ name, type }) => [name, type]));
}

/** Where the footer starts. It is followed by its length and `PAR1`. */
export function footerStart(bytes: Uint8Array): number {
  const end = bytes.length - 8;
  return end - new DataView(bytes.buffer, bytes.byteOffset).getUint32(end, true);
}

/**
 * The file with two fields added to its footer, where they override earlier ones: the true number of rows,
 * which old writers left at 0, and an Arrow schema, which is the only way to tell parquet-wasm what types to give.
 */
export function withArrowSchema(bytes: Uint8Array, { groups }: Footer, schema: Uint8Array): Uint8Array {
  const text = (value: string) => concatBytes([varint(value.length), utf8Bytes(value)]);
  const base64 = btoa(latin1Text(schema));
  // In Thrift's compact protocol: field 3 is an integer, and field 5 a list of one pair of texts.
  const fields = concatBytes([
    Uint8Array.of(0x06, 3 * 2),
    varint(sum(groups) * 2),
    Uint8Array.of(0x09, 5 * 2, 0x1c, 0x18),
    text('ARROW:schema'),
    Uint8Array.of(0x18),
    text(base64),
    Uint8Array.of(0, 0),
  ]);
  const lastOfFooter = bytes.length - 9;
  const length = Uint32Array.of(lastOfFooter + fields.length - footerStart(bytes));
  return concatBytes([
    bytes.subarray(0, lastOfFooter),
    fields,
    new Uint8Array(length.buffer),
    bytes.subarray(-4),
  ]);
}

function varint(number: number): Uint8Array {
  return number < 0x80
    ? Uint8Array.of(number)
    : Uint8Array.of((number & 0x7f) | 0x80, ...varint(number >>> 7));
}
