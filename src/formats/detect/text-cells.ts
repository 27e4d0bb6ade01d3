import type { Dialect } from '../csv/records.js';
import { NumberList } from '../csv/text-column.js';
import { type Batch, ESCAPED, QUOTED } from './batch.js';

/** Some rows of a column of text, still as bytes, which another thread can hand over at no cost. */
export interface TextRun {
  /** The texts, with their escapes. Each starts at a multiple of four, and is followed by one to four zero bytes. */
  store: Uint8Array;
  /** Where each text starts, in fours of bytes, and where one more would. */
  starts: Int32Array;
  /** For each text, its length times four, plus `ESCAPED`, and `QUOTED` where its quotes may have a meaning. */
  sizes: Int32Array;
  escapeMark: Dialect['escape'];
  /** For each row, the position of its text. A text may be stored more than once. */
  codes: Int32Array;
  /** The texts that may be padded, missing or guarded by an apostrophe. */
  doubtful: Int32Array;
}

/** Looking for a text among more than this many costs more than making it again. */
const MOST_LOOKED_UP = 1 << 15;
const APOSTROPHES = 0x27272727;

const isInk = (byte: number): boolean => byte > 0x20 && byte < 0x80;

/** Collects a column of text. It makes no string, and stores a text that is repeated only once. */
export class TextCells {
  private readonly codes = new NumberList();
  private readonly sizes = new NumberList();
  private readonly starts = new NumberList();
  private readonly doubtful = new NumberList();
  private words = new Int32Array(1024);
  private bytes = new Uint8Array(this.words.buffer);
  private used = 0;
  /** In fours: a hash, a code plus one, a size, and where in `words` the text is. */
  private slots = new Int32Array(256);

  constructor(
    private readonly quotesMeanText: boolean,
    private readonly escapeMark: Dialect['escape'],
  ) {}

  reserve(rows: number): void {
    this.codes.reserve(rows);
    if (!this.isMostlyNew()) return;
    this.sizes.reserve(rows);
    this.starts.reserve(rows + 1);
    this.reserveWords(Math.ceil((this.used / this.codes.length) * rows));
  }

  private isMostlyNew(): boolean {
    return this.codes.length >= 2000 && this.sizes.length > this.codes.length * 0.95;
  }

  add(batch: Batch, field: number): void {
    const { cells, rows, width } = batch;
    const telling = this.quotesMeanText ? QUOTED | ESCAPED : ESCAPED;
    const looksUp =
      !this.isMostlyNew() &&
      (this.sizes.length < MOST_LOOKED_UP || this.sizes.length * 2 < this.codes.length);
    for (let row = 0, cell = field * 3; row < rows; row++, cell += width * 3) {
      const start = cells[cell];
      const end = cells[cell + 1];
      const length = end - start;
      if (this.used + (length >> 2) + 1 > this.words.length) this.reserveWords((this.used + length) * 2);
      if (end + 4 > batch.bytes.length) this.copyBytes(batch.bytes, start, end);
      else this.copyWords(batch.view, start, end);
      const size = length * 4 + (cells[cell + 2] & telling);
      let code = looksUp ? this.lookUp(size) : -1;
      if (code < 0) {
        code = this.sizes.length;
        this.sizes.push(size);
        this.starts.push(this.used);
        if (this.isDoubtful(length)) this.doubtful.push(code);
        this.used += (length >> 2) + 1;
      }
      this.codes.push(code);
    }
  }

  /** Of the text at the end of the store. */
  private isDoubtful(length: number): boolean {
    const { bytes, words, used } = this;
    if (length <= 4 || !isInk(bytes[used * 4]) || !isInk(bytes[used * 4 + length - 1])) return true;
    let found = 0;
    for (let at = used; at <= used + (length >> 2); at++) {
      const differing = words[at] ^ APOSTROPHES;
      found |= (differing - 0x01010101) & ~differing;
    }
    return (found & 0x80808080) !== 0;
  }

  private reserveWords(count: number): void {
    if (count <= this.words.length) return;
    const larger = new Int32Array(Math.min(count, 2 ** 30));
    larger.set(this.words.subarray(0, this.used));
    this.words = larger;
    this.bytes = new Uint8Array(larger.buffer);
  }

  /** Copies a text to the end of the store, where it stays only if it is new. */
  private copyWords(view: DataView, start: number, end: number): void {
    const { words } = this;
    let next = this.used;
    let at = start;
    for (; at + 4 <= end; at += 4) words[next++] = view.getInt32(at, true);
    words[next] = view.getInt32(at, true) & ((1 << ((end - at) << 3)) - 1);
  }

  /** For the last cell of a piece, where a whole word can't be read. */
  private copyBytes(source: Uint8Array, start: number, end: number): void {
    this.words[this.used + ((end - start) >> 2)] = 0;
    this.bytes.set(source.subarray(start, end), this.used * 4);
  }

  /** The code of the text at the end of the store, if it was met before. Otherwise it is remembered. */
  private lookUp(size: number): number {
    const { words, used, slots } = this;
    const count = (size >> 4) + 1;
    let hash = size;
    for (let at = 0; at < count; at++) {
      hash = Math.imul(hash ^ words[used + at], 0x2c1b3c6d);
      hash ^= hash >>> 15;
    }
    hash = Math.imul(hash, 0x297a2d39) >> 8;
    const mask = slots.length - 4;
    let slot = hash & mask;
    for (; slots[slot + 1] !== 0; slot = (slot + 4) & mask) {
      if (slots[slot] !== hash || slots[slot + 2] !== size) continue;
      const known = slots[slot + 3];
      let same = 0;
      while (same < count && words[known + same] === words[used + same]) same++;
      if (same === count) return slots[slot + 1] - 1;
    }
    if (this.sizes.length < MOST_LOOKED_UP) this.remember(slot, hash, size);
    return -1;
  }

  private remember(slot: number, hash: number, size: number): void {
    const old = this.slots;
    old[slot] = hash;
    old[slot + 1] = this.sizes.length + 1;
    old[slot + 2] = size;
    old[slot + 3] = this.used;
    if (this.sizes.length * 8 < old.length) return;
    const slots = new Int32Array(old.length * 4);
    for (let from = 0; from < old.length; from += 4) {
      if (old[from + 1] === 0) continue;
      let to = old[from] & (slots.length - 4);
      while (slots[to + 1] !== 0) to = (to + 4) & (slots.length - 4);
      for (let part = 0; part < 4; part++) slots[to + part] = old[from + part];
    }
    this.slots = slots;
  }

  finish(): TextRun {
    this.starts.push(this.used);
    return {
      store: this.bytes.subarray(0, this.used * 4),
      starts: this.starts.view(),
      doubtful: this.doubtful.view(),
      sizes: this.sizes.view(),
      escapeMark: this.escapeMark,
      codes: this.codes.view(),
    };
  }
}
