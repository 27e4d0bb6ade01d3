import type { CodedTexts } from './text-runs.js';

/** A column's texts as written. Several of its stored texts may have one stand-in here. */
export interface Written {
  texts: string[];
  isQuoted(code: number): boolean;
  /** The stored text of each row. */
  rows: CodedTexts['rows'];
  /** For each stored text, its position in `texts`, where that is not its own. */
  standIns?: Uint8Array | Int32Array;
}

type IsWanted = (code: number) => boolean;

/** Goes through the rows once, and can then tell how many have a wanted text. */
export function rowCounter({ texts, rows, standIns }: Written): (isWanted: IsWanted) => number {
  const counts = new Int32Array(texts.length);
  for (let row = 0; row < rows.length; row++)
    counts[standIns ? standIns[rows.codeAt(row)] : rows.codeAt(row)]++;
  return (isWanted) => counts.reduce((sum, count, code) => (isWanted(code) ? sum + count : sum), 0);
}

/** The first rows whose text is wanted, each with the position of that text. */
export function firstRows(
  { rows, standIns }: Written,
  most: number,
  isWanted: IsWanted,
): { row: number; code: number }[] {
  const found = [];
  for (let row = 0; row < rows.length && found.length < most; row++) {
    const code = standIns ? standIns[rows.codeAt(row)] : rows.codeAt(row);
    if (isWanted(code)) found.push({ row, code });
  }
  return found;
}
