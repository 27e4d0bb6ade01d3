import { CELL_BYTES, cellAt, formOf, lengthOf, MOST_CELLS, QUOTED, startOf } from './cells';
import { readNumber } from './numbers';
import { rows, width } from './rows';
import { readIsoTime, readYearLast } from './times';

/** In the order of `PLAIN_KINDS`. */
enum Kind {
  Number,
  Iso,
  DayFirst,
  MonthFirst,
}

/** Added to a number, it leaves the nearest integer in the low bits, sooner than a conversion would. */
const ROUNDER: f64 = 6_755_399_441_055_744;

/** For each row, its number or its milliseconds, or NaN. */
export const numbers = memory.data(MOST_CELLS * 8, 8);
/** The same, where all are integers. */
export const integers = memory.data(MOST_CELLS * 4, 4);
/** For each cell that is not plain, its row, its address and its length. */
export const unusual = memory.data(MOST_CELLS * 12, 4);

/** What the column has in this batch. */
export let hasEmpty = false;
export let hasQuoted = false;

/** Reads one field of the batch, and gives how many of its cells are unusual. */
export function readPlain(field: i32, kind: Kind, mark: i32): i32 {
  let next = unusual;
  let empty = false;
  let forms = 0;
  const step = width * CELL_BYTES;
  for (let row = 0, count = rows, cell = cellAt(field); row < count; row++, cell += step) {
    const start = startOf(cell);
    const length = lengthOf(cell);
    let value = f64.NaN;
    if (length === 0) empty = true;
    else {
      forms |= formOf(cell);
      const end = start + length;
      if (kind === Kind.Number) value = inline.always(readNumber(start, end, mark));
      else
        value =
          kind === Kind.Iso ? readIsoTime(start, end) : readYearLast(start, end, kind === Kind.DayFirst);
      if (F64.isNaN(value)) {
        store<i32>(next, row);
        store<u32>(next, start, 4);
        store<u32>(next, length, 8);
        next += 12;
      }
    }
    store<f64>(numbers + row * 8, value);
  }
  hasEmpty = empty;
  hasQuoted = (forms & QUOTED) !== 0;
  return i32((next - unusual) / 12);
}

/** Fills `integers`, and says whether they are the same as `numbers`. */
export function makeIntegers(): bool {
  for (let row = 0, count = rows; row < count; row++) {
    const value = load<f64>(numbers + row * 8);
    const integer = i32(reinterpret<u64>(value + ROUNDER));
    // By their bits, since -0 is no integer either.
    if (reinterpret<u64>(f64(integer)) !== reinterpret<u64>(value)) return false;
    store<i32>(integers + row * 4, integer);
  }
  return true;
}
