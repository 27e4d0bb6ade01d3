import { latin1Text } from '../bytes.js';
import type { Pieces } from '../csv/pieces.js';
import { RecordReader } from '../csv/records.js';
import { SUMMARY_LABEL } from '../csv/summary-rows.js';
import { isMissingText, numbers } from './candidates.js';
import { isQuoted } from './quoting.js';
import type { Shape } from './shape.js';

/** Totals and remarks below a table. */
export interface Footer {
  start: number;
  /** The first cell of each, and how many lines below `start` it is. */
  labels: { text: string; below: number }[];
}

const TAIL_BYTES = 8000;
export const MOST_FOOTER_ROWS = 5;

/** A row counts if it has such a label and otherwise only numbers. Means alone may be the table's own rows. */
export function findFooter(file: Pieces, shape: Shape): Footer | undefined {
  if (shape.width < 2) return undefined;
  const near = Math.max(shape.body.start, file.size - TAIL_BYTES);
  const from = [0, 1, 2, 3].map((offset) => near + offset).find((at) => at < file.size && file.from(at));
  const tail = from === undefined ? undefined : file.from(from);
  if (from === undefined || !tail) return undefined;

  // The first of these lines is a row, or the end of one.
  const lines = [...latin1Text(tail).matchAll(/[^\r\n]*(\r\n?|\n|$)/g)];
  const found: { text: string; at: number; hasNumbers: boolean }[] = [];
  for (let at = lines.length - 1; at > 0 && found.length < MOST_FOOTER_ROWS; at--) {
    const { 0: line, index } = lines[at];
    if (line.split('"').length % 2 === 0) break;
    const reader = new RecordReader(
      { name: file.name, bytes: tail.subarray(index, index + line.length) },
      shape.dialect,
    );
    if (!isReadable(reader) || reader.isBlankFrom(0)) continue;
    const cells = reader.texts().map((text) => text.trim());
    const first = cells.findIndex(Boolean);
    const others = cells.slice(first + 1).filter((text) => !isMissingText(text) && !/^[-–—]$/.test(text));
    const isText = shape.quotesMeanText && reader.fieldCount === shape.width && isQuoted(reader, first);
    if (isText || !others.every(numbers.looks) || !SUMMARY_LABEL.test(cells[first])) break;
    found.unshift({ text: cells[first], at, hasNumbers: others.length > 0 });
  }
  const isSure =
    found.some(({ text }) => /tota|sum|gesamt/i.test(text)) || !found.some((row) => row.hasNumbers);
  if (found.length === 0 || !isSure) return undefined;
  return {
    start: from + lines[found[0].at].index,
    labels: found.map(({ text, at }) => ({ text, below: at - found[0].at })),
  };
}

function isReadable(reader: RecordReader): boolean {
  try {
    return reader.next();
  } catch {
    return false;
  }
}
