import { CodedColumn, type Dictionary } from '../../table/coded-column.js';
import { gather, type Stored } from '../../table/columns.js';

/** A longer column stays off the heap where it can. */
export const MOST_ROWS_ON_HEAP = 50_000;

/** A plain array of each row's value, unless it would be long. */
export function storedColumn(dictionary: Dictionary, codes: Int32Array): Stored {
  return codes.length > MOST_ROWS_ON_HEAP
    ? new CodedColumn(dictionary, codes)
    : gather(dictionary.values, codes);
}
