import { byteAt, findBefore, SPACE } from './bytes';

const APOSTROPHE = 0x27;

/** False where `trim` would take nothing from a text of more than two bytes. */
export function mayBePadded(start: usize, end: usize): bool {
  if (min(byteAt(start), byteAt(end - 1)) <= SPACE) return true;
  if (max(byteAt(start), byteAt(end - 1)) < 0x80) return false;
  return mayStartSpace(start) || mayStartSpace(end - 2) || mayStartSpace(end - 3);
}

/** By the first two bytes of U+00A0, U+1680, U+2000 to U+205F, U+3000 and U+FEFF. */
function mayStartSpace(at: usize): bool {
  const pair = (byteAt(at) << 8) | byteAt(at + 1);
  return pair === 0xc2a0 || pair === 0xe19a || (pair | 1) === 0xe281 || pair === 0xe380 || pair === 0xefbb;
}

/** An apostrophe that guards a formula never follows a letter, as that of `don't` does. */
export function mayBeGuarded(start: usize, end: usize): bool {
  for (let at = findBefore(start, end, APOSTROPHE); at < end; at = findBefore(at + 1, end, APOSTROPHE))
    if (at === start || u32((byteAt(at - 1) | 0x20) - 0x61) >= 26) return true;
  return false;
}
