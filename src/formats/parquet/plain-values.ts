import { type Data, DataType, type Field } from 'apache-arrow';
import { isoDate } from '../../table/values.js';
import { jsonText } from '../json/write.js';
import type { Leaf } from './footer.js';
import { type ColumnReport, leafValues } from './leaf-values.js';

export interface ColumnContext extends ColumnReport {
  /** The stored leaves that have not been read yet. */
  leaves: Iterator<Leaf>;
}

/** Spark's description of a type: a name, or an object for a nested type. */
interface SparkType {
  fields?: { type: unknown }[];
  elementType?: unknown;
  keyType?: unknown;
  valueType?: unknown;
}

/**
 * The chunks of an Arrow column as plain values: a list is an array, and a struct or a map an object.
 * `months` is the same column with the months of its intervals, if the file has any.
 */
export function plainValues(
  chunks: Data[],
  months: Data[],
  field: Field,
  sparkType: unknown,
  context: ColumnContext,
): unknown[] {
  const { type } = field;
  if (field.metadata.get('ARROW:extension:name') === 'pandas.period') context.refuse("holds pandas' periods");
  if (DataType.isDictionary(type) || !type.children?.length)
    return leafValues(chunks, months, context.leaves.next().value, sparkType, context);

  const sparkTypes = sparkChildren(sparkType as SparkType | undefined);
  const fields: Field[] = type.children;
  const children = fields.map((child, at) => {
    const childOf = (chunk: Data) => chunk.children[at];
    return plainValues(chunks.map(childOf), months.map(childOf), child, sparkTypes[at], context);
  });

  const values: unknown[] = [];
  let first = 0;
  for (const chunk of chunks) {
    const offset = (row: number): number =>
      first + (DataType.isFixedSizeList(type) ? row * type.listSize : Number(chunk.valueOffsets[row]));
    for (let row = 0; row < chunk.length; row++) {
      if (!chunk.getValid(row)) values.push(null);
      else if (DataType.isStruct(type))
        values.push(Object.fromEntries(fields.map(({ name }, at) => [name, children[at][first + row]])));
      else {
        const items = children[0].slice(offset(row), offset(row + 1));
        values.push(DataType.isMap(type) ? objectOf(items as object[]) : items);
      }
    }
    first += chunk.children[0].length;
  }
  return values;
}

/** A map's entries as an object. A key that is not text becomes text. */
function objectOf(entries: object[]): object {
  const keyText = (key: unknown): string => {
    if (key instanceof Date) return isoDate(key);
    return typeof key === 'object' ? jsonText(key) : String(key);
  };
  return Object.fromEntries(entries.map(Object.values).map(([key, value]) => [keyText(key), value]));
}

function sparkChildren(type: SparkType = {}): unknown[] {
  if (type.keyType) return [{ fields: [{ type: type.keyType }, { type: type.valueType }] }];
  return type.fields?.map((field) => field.type) ?? [type.elementType];
}
