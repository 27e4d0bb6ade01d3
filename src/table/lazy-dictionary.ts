import { Dictionary } from './coded-column.js';

const BLOCK = 64;

/** Makes the values from `start` up to `end`, and puts each at its code. */
export type Fill<Value> = (values: Value[], start: number, end: number) => void;

/**
 * Values that are made, a block at a time, when they are first asked for. Making a million strings or Dates takes
 * longer than reading them, and most work looks at only some of a table's columns.
 */
export class LazyDictionary<Value = unknown> extends Dictionary<Value> {
  private readonly isMade: Uint8Array;
  /** Let go after the last block, and with it the bytes that the values came from. */
  private fill?: Fill<Value>;
  private blocksLeft: number;

  constructor(
    private readonly size: number,
    fill: Fill<Value>,
  ) {
    super([]);
    this.blocksLeft = Math.ceil(size / BLOCK);
    this.isMade = new Uint8Array(this.blocksLeft);
    this.fill = fill;
  }

  override get length(): number {
    return this.size;
  }

  override get values(): Value[] {
    for (let code = 0; this.fill && code < this.length; code += BLOCK) this.at(code);
    return this.list;
  }

  override at(code: number): Value {
    const block = Math.floor(code / BLOCK);
    if (this.isMade[block] === 0) {
      if (this.list.length === 0) this.list.length = this.size;
      this.fill?.(this.list, block * BLOCK, Math.min(this.length, (block + 1) * BLOCK));
      this.isMade[block] = 1;
      if (--this.blocksLeft === 0) this.fill = undefined;
    }
    return this.list[code];
  }

  replace(code: number, value: Value): void {
    this.at(code);
    this.list[code] = value;
  }
}
