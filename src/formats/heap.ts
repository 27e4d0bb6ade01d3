// `#heap` of package.json, for a browser, which does not say. In Node it is host/node/heap.ts.
export function heapRoom(): number {
  return Number.POSITIVE_INFINITY;
}
