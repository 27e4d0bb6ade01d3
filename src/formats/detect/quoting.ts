import type { RecordReader } from '../csv/records.js';

const QUOTE = 0x22;

export function isQuoted(reader: RecordReader, field: number): boolean {
  const { bytes, starts, ends } = reader;
  return bytes[starts[field] - 1] === QUOTE && bytes[ends[field]] === QUOTE;
}

/** Whether some program would put a text in quotes for its characters alone. PHP does for a space. */
export function invitesQuotes(text: string): boolean {
  return /[,;\t|§"\r\n]|\S\s+\S/.test(text);
}
