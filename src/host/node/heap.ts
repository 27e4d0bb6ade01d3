// `#heap` of package.json. In a browser it is formats/heap.ts.
import { createRequire } from 'node:module';

/** The most that V8 may give to new values. Half of what is in use is taken to be garbage. */
export function heapRoom(): number {
  const { getHeapStatistics }: typeof import('node:v8') = createRequire(import.meta.url)('node:v8');
  const { heap_size_limit: limit, used_heap_size: used } = getHeapStatistics();
  // The limit includes the space for young values, where none stays.
  return limit - 50_000_000 - used / 2;
}
