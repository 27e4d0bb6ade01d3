import { CodedColumn } from './coded-column.js';

/** A number for each row, equal for rows of one group, counting up from 0 in order of first appearance. */
export interface GroupNumbers {
  numbers: Uint32Array;
  size: number;
}

const MAX_GRID = 1 << 26;

/** Numbers rows by their value. Gives up on dates and lists, which a Map would compare by reference. */
export function numberByValue(column: ArrayLike<unknown> | CodedColumn): GroupNumbers | undefined {
  if (column instanceof CodedColumn) return numberByCode(column);
  const values = column;
  const numbers = new Uint32Array(values.length);
  const size = typeof values[0] === 'number' ? numberSmallIds(values, numbers) : undefined;
  if (size !== undefined) return { numbers, size };
  const seen = new Map<unknown, number>();
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    // Rows of one key often come together.
    let number = row > 0 && value === values[row - 1] ? numbers[row - 1] : seen.get(value);
    if (number === undefined) {
      if (typeof value === 'object' && value !== null) return undefined;
      number = seen.size;
      seen.set(value, number);
    }
    numbers[row] = number;
  }
  return { numbers, size: seen.size };
}

function numberByCode({ codes, dictionary }: CodedColumn): GroupNumbers | undefined {
  const firstCodes = dictionary.firstCodes()?.byCode;
  if (!firstCodes) return undefined;
  const numbers = new Uint32Array(codes.length);
  const seen = new Uint32Array(firstCodes.length);
  let size = 0;
  for (let row = 0; row < codes.length; row++) {
    const code = firstCodes[codes[row]];
    if (seen[code] === 0) seen[code] = ++size;
    numbers[row] = seen[code] - 1;
  }
  return { numbers, size };
}

/** Ids in a short range index an array, which is quicker than a Map. Gives up on others. */
function numberSmallIds(ids: ArrayLike<unknown>, numbers: Uint32Array): number | undefined {
  const seen = new Uint32Array(ids.length + 1);
  let size = 0;
  for (let row = 0; row < ids.length; row++) {
    const id = ids[row];
    if (typeof id !== 'number' || id !== id >>> 0 || id >= seen.length) return undefined;
    if (seen[id] === 0) seen[id] = ++size;
    numbers[row] = seen[id] - 1;
  }
  return size;
}

/** Numbers rows by two groupings at once. Reuses the memory of `left`. */
export function numberByPair(left: GroupNumbers, right: GroupNumbers): GroupNumbers {
  return left.size * right.size <= Math.min(MAX_GRID, 16 * left.numbers.length)
    ? numberInGrid(left, right)
    : numberInHashTable(left, right);
}

function numberInGrid({ numbers, size: height }: GroupNumbers, right: GroupNumbers): GroupNumbers {
  const grid = new Uint32Array(height * right.size);
  let size = 0;
  for (let row = 0; row < numbers.length; row++) {
    const cell = numbers[row] * right.size + right.numbers[row];
    if (grid[cell] === 0) grid[cell] = ++size;
    numbers[row] = grid[cell] - 1;
  }
  return { numbers, size };
}

function numberInHashTable({ numbers }: GroupNumbers, right: GroupNumbers): GroupNumbers {
  const bits = Math.max(4, Math.ceil(Math.log2(numbers.length * 1.1 + 1)));
  const slots = new Uint32Array(2 ** bits);
  const lefts = new Uint32Array(numbers.length + 1);
  const rights = new Uint32Array(numbers.length + 1);
  let size = 0;
  for (let row = 0; row < numbers.length; row++) {
    const a = numbers[row];
    const b = right.numbers[row];
    let slot = Math.imul(Math.imul(a, 0x85ebca6b) ^ b, 0x9e3779b1) >>> (32 - bits);
    while (slots[slot] !== 0 && (lefts[slots[slot]] !== a || rights[slots[slot]] !== b)) {
      slot = (slot + 1) & (slots.length - 1);
    }
    if (slots[slot] === 0) {
      slots[slot] = ++size;
      lefts[size] = a;
      rights[size] = b;
    }
    numbers[row] = slots[slot] - 1;
  }
  return { numbers, size };
}

export function firstRowOfEachGroup({ numbers, size }: GroupNumbers, rows?: Uint32Array): Uint32Array {
  const firsts = new Uint32Array(size);
  for (let at = 0, found = 0; found < size; at++)
    if (numbers[at] === found) firsts[found++] = rows ? rows[at] : at;
  return firsts;
}
