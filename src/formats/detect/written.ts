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

/** How many rows have each text. */
export function rowCounts({ texts, rows, standIns }: Written): Int32Array {
  const counts = new Int32Array(texts.length);
  for (let row = 0; row < rows.length; row++)
    counts[standIns ? standIns[rows.codeAt(row)] : rows.codeAt(row)]++;
  return counts;
}

/** The first rows whose text is wanted, each with the position of that text. */
export function firstRows(
  { rows, standIns }: Written,
  most: number,
  isWanted: (code: number) => boolean,
): { row: number; code: number }[] {
  const found = [];
  for (let row = 0; row < rows.length && found.length < most; row++) {
    const code = standIns ? standIns[rows.codeAt(row)] : rows.codeAt(row);
    if (isWanted(code)) found.push({ row, code });
  }
  return found;
}
