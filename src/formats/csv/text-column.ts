import { grouped } from '../../text.js';
import { LIMITS, tooLarge } from '../limits.js';
import type { RecordReader } from './records.js';

/** A list of whole numbers that grows, outside the JavaScript heap. */
export class NumberList {
  length = 0;
  items: Int32Array = new Int32Array(1024);

  push(number: number): void {
    if (this.length === this.items.length) {
      const larger = new Int32Array(this.length * 2);
      larger.set(this.items);
      this.items = larger;
    }
    this.items[this.length++] = number;
  }

  view(): Int32Array {
    return this.items.subarray(0, this.length);
  }
}

/** A column as its distinct texts and a code for each row, so that each text is made and parsed only once. */
export class TextColumn {
  /** Trimmed, and with one kind of line break (R1). */
  readonly texts: string[] = [];
  readonly codes = new NumberList();
  private readonly starts = new NumberList();
  private readonly lengths = new NumberList();
  private readonly hashes = new NumberList();
  private slots = new Int32Array(1024);

  constructor(readonly field: number) {}

  /** Adds the reader's current record. */
  add(reader: RecordReader): void {
    const { bytes } = reader;
    const { field, slots } = this;
    const start = reader.starts[field];
    const length = reader.ends[field] - start;
    let hash = 0x811c9dc5 ^ reader.escaped[field];
    for (let at = start; at < start + length; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
    hash ^= hash >>> 15;

    let slot = hash & (slots.length - 1);
    for (; slots[slot] !== 0; slot = (slot + 1) & (slots.length - 1)) {
      const code = slots[slot] - 1;
      if (this.hashes.items[code] !== hash || this.lengths.items[code] !== length) continue;
      const known = this.starts.items[code];
      let same = 0;
      while (same < length && bytes[known + same] === bytes[start + same]) same++;
      if (same === length) {
        this.codes.push(code);
        return;
      }
    }

    const text = reader.text(field).trim();
    this.codes.push(this.texts.length);
    slots[slot] = this.texts.push(text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text);
    this.starts.push(start);
    this.lengths.push(length);
    this.hashes.push(hash);
    if (this.texts.length * 2 > slots.length || this.texts.length > LIMITS.distinctValues) this.grow();
  }

  private grow(): void {
    if (this.texts.length > LIMITS.distinctValues) {
      throw tooLarge(`A column has more than ${grouped(LIMITS.distinctValues)} different values`);
    }
    const slots = new Int32Array(this.slots.length * 4);
    for (let code = 0; code < this.texts.length; code++) {
      let slot = this.hashes.items[code] & (slots.length - 1);
      while (slots[slot] !== 0) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = code + 1;
    }
    this.slots = slots;
  }
}
