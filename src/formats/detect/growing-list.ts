type List = Uint8Array | Int32Array | Float64Array;

export interface ListType<Items extends List> {
  new (items: number | List): Items;
  new (buffer: ArrayBuffer, address: number, length: number): Items;
}

/** What the rows that are being read are in, and what is known of those to come. */
export interface Source {
  memory: ArrayBuffer;
  /** All rows of the file over those so far, as a guess. */
  growth: number;
}

/** A typed array that takes a batch at a time from the scanner's memory. */
export class GrowingList<Items extends List> {
  items: Items;
  length: number;

  constructor(
    private readonly type: ListType<Items>,
    first: List = new Uint8Array(),
  ) {
    this.items = new type(first);
    this.length = first.length;
  }

  add({ memory, growth }: Source, address: number, count: number): void {
    if (count === 0) return;
    const length = this.length + count;
    if (length > this.items.length) {
      const larger = new this.type(Math.ceil(length * growth));
      larger.set(this.items.subarray(0, this.length));
      this.items = larger;
    }
    this.items.set(new this.type(memory, address, count), this.length);
    this.length = length;
  }

  finish(): Items {
    const { items, length } = this;
    return (length * 3 < items.length ? items.slice(0, length) : items.subarray(0, length)) as Items;
  }
}

/**
 * Finished lists as one of the widest type among them, with a number added to each one's items. It takes over the
 * first, and its spare room.
 */
export function joined<Items extends List>(lists: Items[], added: number[] = []): Items {
  const [first] = lists;
  const widest = lists.reduce((a, b) => (b.BYTES_PER_ELEMENT > a.BYTES_PER_ELEMENT ? b : a));
  const type = widest.constructor as ListType<Items>;
  const length = lists.reduce((sum, list) => sum + list.length, 0);
  const hasRoom = widest === first && length * first.BYTES_PER_ELEMENT <= first.buffer.byteLength;
  const all = hasRoom ? new type(first.buffer as ArrayBuffer, 0, length) : new type(length);
  let next = 0;
  for (const [at, list] of lists.entries()) {
    if (at > 0 || !hasRoom) all.set(list, next);
    if (added[at]) addTo(all.subarray(next, next + list.length), added[at]);
    next += list.length;
  }
  return all;
}

function addTo(items: List, number: number): void {
  for (let at = 0; at < items.length; at++) items[at] += number;
}
