import { utf8Text } from '../bytes.js';
import { NumberList } from '../csv/text-column.js';

/** How a cell was written. */
export const [BARE, QUOTED, DOUBLED_QUOTES, BACKSLASHED] = [0, 1, 2, 4];

/** A column's texts as written, and for each row the position of its text. A text may be listed more than once. */
export interface CodedTexts {
  texts: string[];
  /** For each text, whether it stood in quotes that may have a meaning. */
  isQuoted(code: number): boolean;
  codes: Int32Array;
}

/** Looking for a text among more than this many costs more than making it again. */
const MOST_LOOKED_UP = 1 << 15;
const DECODED_TOGETHER_BYTES = 1 << 20;

/** Collects a column of one or more files as bytes, and makes its strings in bulk at the end. */
export class TextCells {
  private readonly codes = new NumberList();
  /** The texts, each followed by a zero byte. */
  private store = new Uint8Array(1024);
  private readonly offsets = new NumberList();
  private readonly forms = new NumberList();
  /** Pairs of a hash and a code plus one. */
  private slots = new Int32Array(256);

  constructor(capacity: number) {
    this.codes.items = new Int32Array(capacity);
    this.offsets.push(0);
  }

  add(bytes: Uint8Array, start: number, end: number, form: number): void {
    const count = this.forms.length;
    const isFull = count >= MOST_LOOKED_UP;
    if (isFull && count * 2 > this.codes.length) {
      this.append(bytes, start, end, form);
      return;
    }
    let hash = 0x811c9dc5 ^ form;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
    hash ^= hash >>> 15;

    const { slots, store } = this;
    const offsets = this.offsets.items;
    const mask = slots.length - 2;
    let slot = hash & mask;
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      if (slots[slot] !== hash) continue;
      const code = slots[slot + 1] - 1;
      let known = offsets[code];
      if (offsets[code + 1] - known - 1 !== end - start || this.forms.items[code] !== form) continue;
      let at = start;
      while (at < end && store[known++] === bytes[at]) at++;
      if (at === end) {
        this.codes.push(code);
        return;
      }
    }
    this.append(bytes, start, end, form);
    if (isFull) return;
    slots[slot] = hash;
    slots[slot + 1] = count + 1;
    if (count * 4 >= slots.length) this.growSlots();
  }

  private append(bytes: Uint8Array, start: number, end: number, form: number): void {
    let next = this.offsets.items[this.forms.length];
    if (next + end - start >= this.store.length) {
      const larger = new Uint8Array(Math.min((next + end - start + 1) * 2, 2 ** 31));
      larger.set(this.store);
      this.store = larger;
    }
    const { store } = this;
    for (let at = start; at < end; at++) store[next++] = bytes[at];
    this.codes.push(this.forms.length);
    this.forms.push(form);
    this.offsets.push(next + 1);
  }

  private growSlots(): void {
    const slots = new Int32Array(this.slots.length * 4);
    const mask = slots.length - 2;
    for (let old = 0; old < this.slots.length; old += 2) {
      if (this.slots[old + 1] === 0) continue;
      let slot = this.slots[old] & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = this.slots[old];
      slots[slot + 1] = this.slots[old + 1];
    }
    this.slots = slots;
  }

  column(): CodedTexts {
    const [offsets, forms] = [this.offsets.view(), this.forms.view()];
    const texts = new Array<string>(forms.length);
    for (let first = 0, last = 0; first < forms.length; first = last) {
      while (last < forms.length && offsets[last] - offsets[first] < DECODED_TOGETHER_BYTES) last++;
      const parts = utf8Text(this.store, offsets[first], offsets[last] - 1).split('\0');
      // A text may hold a zero of its own.
      const areWhole = parts.length === last - first;
      for (let code = first; code < last; code++) {
        const text = areWhole
          ? parts[code - first]
          : utf8Text(this.store, offsets[code], offsets[code + 1] - 1);
        if (forms[code] & BACKSLASHED) texts[code] = text.replace(/\\(["\\])/g, '$1');
        else texts[code] = forms[code] & DOUBLED_QUOTES ? text.replaceAll('""', '"') : text;
      }
    }
    return { texts, isQuoted: (code) => (forms[code] & QUOTED) !== 0, codes: this.codes.view() };
  }
}
