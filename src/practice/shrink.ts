import type { Inputs } from './judge.js';
import { copyOf, upTo } from './rows.js';

/** A mistake that needs very many rows, such as a limit of 1,000, is shown with more than it needs. */
const MAX_TRIES = 600;
const MAX_ROWS_TRIED = 600_000;

const rowCountOf = (inputs: Inputs) => inputs.reduce((sum, table) => sum + table.numRows(), 0);

/**
 * Drops rows until no single one can go, or only `enough` are left (delta debugging). `stillFails` gives the
 * inputs to go on with, which may have lost further rows, or nothing where the failure has gone.
 */
export function shrink(
  inputs: Inputs,
  stillFails: (inputs: Inputs) => Inputs | undefined,
  enough = 0,
): Inputs {
  let smallest = inputs;
  let tries = 0;
  let rowsTried = 0;
  const goesOn = () => rowCountOf(smallest) > enough && tries < MAX_TRIES && rowsTried < MAX_ROWS_TRIED;
  const dropChunks = (at: number, size: number): void => {
    for (let end = smallest[at].numRows(); end > 0 && goesOn(); end -= size) {
      const kept = upTo(smallest[at].numRows()).filter((row) => row < end - size || row >= end);
      if (kept.length === smallest[at].numRows()) continue;
      const fewer = smallest.with(at, copyOf(smallest[at], kept));
      tries++;
      rowsTried += rowCountOf(fewer);
      smallest = stillFails(fewer) ?? smallest;
    }
  };
  for (let before: Inputs | undefined; before !== smallest; ) {
    before = smallest;
    // The longest chunks go first, in whichever table.
    let size = Math.max(...smallest.map((table) => table.numRows()));
    do {
      size = Math.ceil(size / 2);
      for (const at of upTo(smallest.length))
        if (size === 1 || size < smallest[at].numRows()) dropChunks(at, size);
    } while (size > 1);
  }
  return smallest;
}
