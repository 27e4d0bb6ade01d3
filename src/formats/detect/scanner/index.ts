// The loops over every byte of a CSV file. This folder is AssemblyScript, which scripts/build-scanner.js compiles.
// ../scanner.ts says what JavaScript sees of it.
import { forgetTexts } from './known-texts';

export { hasEmpty, hasQuoted, integers, makeIntegers, numbers, readPlain, unusual } from './plain-column';
export {
  addCell,
  addPlain,
  addRow,
  capacity,
  jumpCount,
  jumps,
  nextLine,
  openWindow,
  rows,
  startRows,
  texts,
} from './rows';
export {
  codes,
  doubtful,
  doubtfulCount,
  ends,
  newTextColumn,
  readTexts,
  spellings,
  textBytes,
} from './text-column';

/** Frees all that the last file needed. */
export function reset(): void {
  heap.reset();
  forgetTexts();
}
