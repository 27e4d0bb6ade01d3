import { heapRoom } from '#heap';
import { InputError } from '../errors.js';
import { messageOf } from '../text.js';
import { megabytes } from './limits.js';

const ADVICE = 'Take the data in smaller parts, or allow more, as in NODE_OPTIONS=--max-old-space-size=8000.';

/** A full heap ends the process with no error to catch, so a reader asks before it makes a table's values. */
export function assertRoom(name: string, bytes: number): void {
  if (bytes < 10_000_000 || bytes <= heapRoom()) return;
  throw new InputError(
    `${name} does not fit in memory: its values take about ${megabytes(bytes)}, and ${megabytes(Math.max(0, heapRoom()))} is free. ${ADVICE}`,
  );
}

/** `doing` is such as `reading a.csv`. */
export function memoryRanOut(doing: string): InputError {
  return new InputError(`Memory ran out while ${doing}. ${ADVICE}`);
}

/** A sentence for an error that says that memory could not be had. */
export function outOfMemory(error: unknown, doing: string): InputError | undefined {
  const says = /allocation failed|out of memory|(not|failed to) allocate|invalid string length/i;
  return !(error instanceof InputError) && says.test(messageOf(error)) ? memoryRanOut(doing) : undefined;
}
