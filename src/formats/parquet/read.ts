import {
  DataType,
  Dictionary,
  Field,
  FixedSizeList,
  Int32,
  IntervalYearMonth,
  LargeList,
  List,
  Map_,
  RecordBatchReader,
  RecordBatchStreamWriter,
  Schema,
  Struct,
  TimestampMicrosecond,
  Utf8,
} from 'apache-arrow';
import type { ColumnTable } from 'arquero';
import { InputError } from '../../errors.js';
import { tableOf } from '../../table/workbook-table.js';
import { messageOf, quoted } from '../../text.js';
import { concatBytes } from '../bytes.js';
import { distinctNames } from '../column-names.js';
import { outOfMemory } from '../memory.js';
import type { NamedBytes } from '../named-bytes.js';
import type { Note } from '../notes.js';
import { type Footer, footerStart, type Leaf, readFooter, withArrowSchema } from './footer.js';
import { plainValues } from './plain-values.js';
import { type ParquetWasm, startParquet } from './start.js';

export interface ParquetFile {
  table: ColumnTable;
  /** Each column's stored type, in the words of `ValueType` where it is one of those. */
  types: Map<string, string>;
  /** In lower case. A file without rows has none. */
  codecs: string[];
  notes: Note[];
}

export async function decodeParquet(file: NamedBytes): Promise<ParquetFile> {
  try {
    const footer = readFooter(file);
    return decode(file, footer, await startParquet());
  } catch (error) {
    if (error instanceof InputError) throw error;
    // This is all that WebAssembly says when its 4 GB are used up, or when it meets what it has no code for.
    if (messageOf(error) === 'unreachable')
      throw new InputError(
        `${file.name} is damaged, or too large for the 4 GB of memory that the Parquet reader has.`,
      );
    throw (
      outOfMemory(error, `reading ${file.name}`) ??
      new InputError(`${file.name} is not a readable Parquet file (${messageOf(error)}).`)
    );
  }
}

function decode({ name, bytes }: NamedBytes, footer: Footer, parquet: ParquetWasm): ParquetFile {
  const footerOnly = concatBytes([bytes.subarray(0, 4), bytes.subarray(footerStart(bytes))]);
  const { fields } = RecordBatchReader.from(parquet.readSchema(footerOnly).intoIPCStream()).open().schema;
  const read = (choose: typeof losslessType) => {
    const leaves = footer.leaves.values();
    const schema = new Schema(
      fields.map((field) => retyped(field, (type) => choose(type, leaves.next().value as Leaf))),
    );
    const described = new RecordBatchStreamWriter().reset(undefined, schema).finish().toUint8Array(true);
    // A batch that is a whole row group keeps its dictionaries.
    const batchSize = footer.groups.reduce((most, rows) => Math.max(most, rows), 1);
    const stream = parquet
      .readParquet(withArrowSchema(bytes, footer, described), { batchSize })
      .intoIPCStream();
    return RecordBatchReader.from(stream)
      .readAll()
      .filter((batch) => batch.numRows > 0);
  };
  const batches = read(losslessType);
  // Arrow takes from an interval either its months or the rest, so a file with one is read for each.
  const monthBatches = footer.leaves.some(isInterval)
    ? read((type, leaf) => (isInterval(leaf) ? new IntervalYearMonth() : losslessType(type, leaf)))
    : [];

  const names = distinctNames(fields.map((field) => field.name));
  const notes: Note[] = [];
  const leaves = footer.leaves.values();
  const columns = names.map((column, at) => {
    if (batches.length === 0) return [column, []];
    const values = plainValues(
      batches.map((batch) => batch.data.children[at]),
      monthBatches.map((batch) => batch.data.children[at]),
      fields[at],
      footer.sparkTypes.get(column),
      {
        leaves,
        note: (what) =>
          notes.push({ file: name, line: null, action: 'assumed', reason: `${column} ${what}` }),
        refuse(what) {
          throw new InputError(
            `${name}: column ${quoted(column)} ${what}. Cast it to text and write the file again.`,
          );
        },
      },
    );
    return [column, values];
  });
  return {
    table: tableOf(Object.fromEntries(columns), names),
    types: new Map(names.map((column, at) => [column, typeName(fields[at].type)])),
    codecs: footer.codecs,
    notes,
  };
}

const isInterval = (leaf: Leaf): boolean => leaf.converted_type === 'INTERVAL';
const isText = (type: DataType): boolean =>
  DataType.isUtf8(type) || DataType.isLargeUtf8(type) || DataType.isUtf8View(type);

/** The Arrow type to ask for, in place of the one that parquet-wasm would give. */
function losslessType(type: DataType, leaf: Leaf): DataType {
  // As nanoseconds, a date outside 1677 to 2262 wraps around.
  if (leaf.type === 'INT96') return new TimestampMicrosecond();
  if (DataType.isDictionary(type)) return losslessType(type.dictionary, leaf);
  // A long text that stands in a million rows is then expanded once.
  if (isText(type)) return leaf.inDictionary ? new Dictionary(new Utf8(), new Int32()) : new Utf8();
  return type;
}

/** A field with the type of each of its leaves changed. */
function retyped(field: Field, change: (type: DataType) => DataType): Field {
  const { type } = field;
  const as = (other: DataType) => new Field(field.name, other, field.nullable);
  if (DataType.isDictionary(type) || !type.children?.length) return as(change(type));
  const children = type.children.map((child: Field) => retyped(child, change));
  if (DataType.isStruct(type)) return as(new Struct(children));
  if (DataType.isMap(type)) return as(new Map_(children[0], type.keysSorted));
  if (DataType.isFixedSizeList(type)) return as(new FixedSizeList(type.listSize, children[0]));
  return as(DataType.isLargeList(type) ? new LargeList(children[0]) : new List(children[0]));
}

function typeName(type: DataType): string {
  if (DataType.isDictionary(type)) return typeName(type.dictionary);
  if (isText(type)) return 'string';
  if (DataType.isList(type) || DataType.isLargeList(type)) return 'list';
  if (DataType.isDate(type)) return 'date';
  if (DataType.isTimestamp(type)) return 'timestamp';
  if (DataType.isDecimal(type)) return 'decimal';
  return String(type).toLowerCase().replace('float64', 'double');
}
