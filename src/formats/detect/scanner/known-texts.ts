import { copy, STRIDE, wordAt } from './bytes';

/** Looking for a text among more than this many costs more than making it again. */
const MOST_KNOWN: u32 = 1 << 15;
/** For the entries of all columns together. A text that finds no room is simply stored again. */
const MOST_BYTES: usize = 64 << 20;
let usedBytes: usize = 0;

/** An entry is a size, a code and the text, which zeros make at least `STRIDE` bytes long. */
const CODE: usize = 4;
const TEXT: usize = 8;

const MIXER: u64 = (u64(0x9e3779b9) << 32) | 0x7f4a7c15;

/** The codes of the texts that a column has had. A size is a length times two, plus one for quotes. */
export class KnownTexts {
  /** Each has the address of an entry, or 0. */
  private slots: usize = emptySlots(16);
  private last: u32 = 15;
  private count: u32 = 0;

  /** The code that a text was given before, or -1. */
  find(text: usize, size: u32): i32 {
    const entry = load<u32>(inline.always(this.slotFor(text, size)));
    return entry === 0 ? -1 : load<i32>(entry, CODE);
  }

  /** The same, or else `code`, which it keeps if there is room. */
  codeOf(text: usize, size: u32, code: i32): i32 {
    const slot = this.slotFor(text, size);
    const entry = load<u32>(slot);
    if (entry !== 0) return load<i32>(entry, CODE);
    if (this.count < MOST_KNOWN && usedBytes < MOST_BYTES) this.remember(slot, text, size, code);
    return code;
  }

  /** Whether enough of some texts were known. The more it holds, the longer a search takes, and the more it must find. */
  isWorthAsking(asked: i32, unknown: i32): bool {
    return f64(asked - unknown) >= asked * max(1 / 16.0, min(0.5, f64(this.count) / MOST_KNOWN));
  }

  /** The one that has the text, or the empty one where it belongs. Most texts are short, and need no loop. */
  private slotFor(text: usize, size: u32): usize {
    const length = size >> 1;
    const first = wordAt(text, length, 0);
    const second = wordAt(text, length, 8);
    let hash = mixed(mixed(0, first), second);
    for (let at = STRIDE; at < length; at += 8) hash = mixed(hash, wordAt(text + at, length - at, 0));
    let at = u32((hash * MIXER) >> 40);
    while (true) {
      const slot = this.slots + (at++ & this.last) * 4;
      const entry = load<u32>(slot);
      if (entry === 0) return slot;
      const differing =
        (load<u32>(entry) ^ size) | (load<u64>(entry, TEXT) ^ first) | (load<u64>(entry, TEXT + 8) ^ second);
      if (differing === 0 && (length <= STRIDE || inline.always(endAlike(entry + TEXT, text, length))))
        return slot;
    }
  }

  private remember(slot: usize, text: usize, size: u32, code: i32): void {
    const length = size >> 1;
    const bytes = TEXT + (length | (STRIDE - 1)) + 1;
    const entry = heap.alloc(bytes);
    usedBytes += bytes;
    store<u32>(entry, size);
    store<i32>(entry, code, CODE);
    copy(entry + TEXT, text, length);
    store<u64>(entry, wordAt(text, length, 0), TEXT);
    store<u64>(entry, wordAt(text, length, 8), TEXT + 8);
    store<u32>(slot, entry);
    if (++this.count * 3 > this.last) this.grow();
  }

  private grow(): void {
    const start = this.slots;
    const end = start + this.last * 4;
    this.last = this.last * 4 + 3;
    this.slots = emptySlots(this.last + 1);
    for (let old = start; old <= end; old += 4) {
      const entry = load<u32>(old);
      if (entry !== 0) store<u32>(this.slotFor(entry + TEXT, load<u32>(entry)), entry);
    }
  }
}

export function forgetTexts(): void {
  usedBytes = 0;
}

function emptySlots(count: u32): usize {
  const slots = heap.alloc(count * 4);
  memory.fill(slots, 0, count * 4);
  return slots;
}

function mixed(hash: u64, word: u64): u64 {
  return rotl((hash ^ word) * MIXER, 32);
}

function endAlike(known: usize, text: usize, length: usize): bool {
  for (let at = STRIDE; at < length; at += 8)
    if (wordAt(known + at, length - at, 0) !== wordAt(text + at, length - at, 0)) return false;
  return true;
}
