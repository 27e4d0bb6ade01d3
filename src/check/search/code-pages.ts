// @ts-expect-error It has no types. iconv-lite itself needs Node's Buffer, and this is only its tables.
import tables from 'iconv-lite/encodings/sbcs-data-generated.js';

export const CODE_PAGES = 'windows1252 iso88591 windows1250 windows1251 macintosh cp437 cp850 ascii'.split(
  ' ',
);

/** What each byte from 128 on stands for. */
const upperHalf = (page: string): string => tables[page].chars.slice(-128);

export function decoded(bytes: Uint8Array, page: string): string {
  const upper = upperHalf(page);
  return Array.from(bytes, (byte) => (byte < 128 ? String.fromCharCode(byte) : upper[byte - 128])).join('');
}

/** What is left of a text that is written in a code page: a question mark for each UTF-16 unit that it lacks. */
export function written(text: string, page: string): string {
  return text.replace(/[\x80-\uffff]/g, (unit) => (upperHalf(page).includes(unit) ? unit : '?'));
}
