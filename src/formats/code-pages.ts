import { InputError } from '../errors.js';
import { isUtf8 } from './bytes.js';

/** Bytes that Windows-1252 leaves undefined, and its rare ƒ, with which every katakana starts in Shift JIS. */
const NOT_WESTERN = new Set([0x81, 0x83, 0x8d, 0x8f, 0x90, 0x9d]);
/** Bytes that are capitals or rare signs in Windows-1252. After a small letter, they are another code page's accents. */
const ODD_IN_A_WORD = new Set([
  0x81, 0x82, 0x84, 0x87, 0x88, 0x89, 0x8a, 0x8b, 0x8d, 0x8e, 0x8f, 0x90, 0x9d, 0x9f,
]);
/** From here to 0x9f, Mac Roman has small letters. Below, DOS has its commonest ones. */
const MAC_SMALL_LETTERS = 0x87;

const isSmallLetter = (byte: number): boolean => byte >= 0x61 && byte <= 0x7a;

/** The Western code page of text that is not UTF-8, unless it looks like damaged UTF-8 or another alphabet. */
export function westernCodePage(name: string, bytes: Uint8Array): string {
  const runs = { utf8: 0, western: 0, foreign: 0 };
  const odd = { mac: 0, dos: 0 };
  let windowsLetters = 0;
  let line = 1;
  let firstBadLine = 0;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] === 0x0a) line++;
    if (bytes[at] < 0x80) continue;
    const from = at;
    const byte = bytes[from];
    while (bytes[at + 1] >= 0x80) at++;
    if (at > from && isUtf8(bytes.subarray(from, at + 1))) {
      runs.utf8++;
      continue;
    }
    runs[at - from < 2 && !NOT_WESTERN.has(byte) ? 'western' : 'foreign']++;
    firstBadLine ||= line;
    if (at - from > 1 || !(isSmallLetter(bytes[from - 1]) || isSmallLetter(bytes[at + 1]))) continue;
    // Š, Ž and Ÿ may well begin a word.
    const beginsWord =
      !/[a-z]/i.test(String.fromCharCode(bytes[from - 1])) && [0x84, 0x8a, 0x8e].includes(byte);
    if (ODD_IN_A_WORD.has(byte) && !beginsWord) odd[byte >= MAC_SMALL_LETTERS ? 'mac' : 'dos']++;
    else if (byte >= 0xdf) windowsLetters++;
  }
  const count = runs.western + runs.foreign;
  if (runs.utf8 * 10 >= count) {
    throw new InputError(
      `${name} is UTF-8 in places, but not on line ${firstBadLine}. Mend that line, or name the encoding, ` +
        'as in --encoding utf-8 or --encoding windows-1252.',
    );
  }
  const isOdd = odd.mac + odd.dos > windowsLetters && (odd.mac + odd.dos) * 5 > count;
  if (isOdd && odd.dos === 0) return 'macintosh';
  if (isOdd) {
    throw new InputError(
      `${name}, line ${firstBadLine}: the accents are neither those of UTF-8 nor those of Windows. ` +
        'Name the encoding, as in --encoding cp850 or --encoding macintosh.',
    );
  }
  if (runs.foreign > runs.western) {
    throw new InputError(
      `${name}, line ${firstBadLine}: the text is neither UTF-8 nor Western European. ` +
        'Name its encoding, as in --encoding windows-1251.',
    );
  }
  return 'windows-1252';
}
