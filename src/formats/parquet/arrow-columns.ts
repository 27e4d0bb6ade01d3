import { type Data, DateDay, Field, Float64, Int64, List, makeData, Utf8 } from 'apache-arrow';
import type { ValueType } from '../../table/types.js';

const DAY_MS = 86_400_000;
const encoder = new TextEncoder();

/** Builds an Arrow column from its buffers, which is several times faster than `vectorFromArray`. */
export function arrowColumn(values: unknown[], type: ValueType): Data {
  const { length } = values;
  const nullBitmap = new Uint8Array((length + 7) >> 3);
  let nullCount = 0;
  for (let row = 0; row < length; row++) {
    if (values[row] == null) nullCount++;
    else nullBitmap[row >> 3] |= 1 << (row & 7);
  }
  const common = { length, nullCount, nullBitmap };

  switch (type) {
    case 'double': {
      const data = new Float64Array(length);
      for (let row = 0; row < length; row++) data[row] = (values[row] as number | null) ?? 0;
      return makeData({ ...common, type: new Float64(), data });
    }
    case 'int64': {
      const data = new BigInt64Array(length);
      for (let row = 0; row < length; row++) data[row] = BigInt((values[row] as number | null) ?? 0);
      return makeData({ ...common, type: new Int64(), data });
    }
    case 'date': {
      const data = new Int32Array(length);
      for (let row = 0; row < length; row++)
        data[row] = Math.floor(((values[row] as Date | null)?.getTime() ?? 0) / DAY_MS);
      return makeData({ ...common, type: new DateDay(), data });
    }
    case 'string':
      return makeData({ ...common, type: new Utf8(), ...utf8Buffers(values as (string | null)[]) });
    case 'list': {
      const valueOffsets = new Int32Array(length + 1);
      const items: unknown[] = [];
      for (let row = 0; row < length; row++) {
        for (const item of (values[row] as unknown[] | null) ?? []) items.push(item);
        valueOffsets[row + 1] = items.length;
      }
      const listType = new List(new Field('element', new Utf8(), true));
      return makeData({
        ...common,
        type: listType,
        valueOffsets,
        child: arrowColumn(items, 'string') as Data<Utf8>,
      });
    }
  }
}

function utf8Buffers(texts: (string | null)[]): { data: Uint8Array; valueOffsets: Int32Array } {
  let characters = 0;
  for (const text of texts) characters += text?.length ?? 0;
  const data = new Uint8Array(characters * 3);
  const valueOffsets = new Int32Array(texts.length + 1);
  let end = 0;
  for (let row = 0; row < texts.length; row++) {
    const text = texts[row] ?? '';
    // Copying ASCII by hand saves a native call for each short text.
    let at = 0;
    while (at < text.length && text.charCodeAt(at) < 0x80) data[end++] = text.charCodeAt(at++);
    if (at < text.length) end += encoder.encodeInto(text.slice(at), data.subarray(end)).written;
    valueOffsets[row + 1] = end;
  }
  return { data: data.subarray(0, end), valueOffsets };
}
