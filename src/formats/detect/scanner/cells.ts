/** A batch has at most this many cells, so that they stay in the processor's cache. */
export const MOST_CELLS = 1 << 16;

/** How a cell was written. */
export const QUOTED = 1;
export const ESCAPED = 2;

/** A cell is two integers: its address, and its length times four plus how it was written. */
export const CELL_BYTES: usize = 8;
const cells = memory.data(MOST_CELLS * 8, 8);

export function cellAt(index: i32): usize {
  return cells + index * CELL_BYTES;
}

export function putCell(cell: usize, start: usize, end: usize, form: i32): void {
  store<u32>(cell, start);
  store<u32>(cell, ((end - start) << 2) | form, 4);
}

export function startOf(cell: usize): usize {
  return load<u32>(cell);
}

export function lengthOf(cell: usize): usize {
  return load<u32>(cell, 4) >> 2;
}

export function formOf(cell: usize): i32 {
  return load<u32>(cell, 4) & 3;
}
