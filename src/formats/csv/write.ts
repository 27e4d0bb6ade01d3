import type { ColumnTable } from 'arquero';
import { valuesOf } from '../../table/values.js';
import { quoted } from '../../text.js';
import { concatBytes, utf8Bytes } from '../bytes.js';
import { plainText } from '../json/write.js';
import type { Note } from '../notes.js';
import { formulaGuard } from './formulas.js';

export interface CsvFormat {
  delimiter: string;
  /** How the numbers of a column are written, where not in their shortest form. */
  formats?: Record<string, (value: number) => string>;
}

const ROWS_PER_PIECE = 256;

/** Rounds halves up, as people do: `toFixed` gives 0.17 for 0.175. */
export function withDecimals(decimals: number): (value: number) => string {
  return (value) =>
    (Math.round(Number((value * 10 ** decimals).toPrecision(15))) / 10 ** decimals).toFixed(decimals);
}

/** A table as UTF-8 CSV with a header, and a note for each cell that was guarded against spreadsheets. */
export function encodeCsv(
  file: string,
  table: ColumnTable,
  format: CsvFormat,
): { bytes: Uint8Array; notes: Note[] } {
  const { delimiter, formats = {} } = format;
  const names = table.columnNames();
  const columns = names.map((name) => valuesOf(table, name));
  const needsQuotes = new RegExp(`["\\r\\n${delimiter.replace(/[\\\]^-]/g, '\\$&')}]`);
  const needsCare = new RegExp(`[=@+-]|${needsQuotes.source}`);
  const { guard } = formulaGuard(delimiter);
  const notes: Note[] = [];
  let line = 1;
  let breaks = 0;

  const field = (value: unknown, at: number): string => {
    if (typeof value === 'string' && !needsCare.test(value)) return value;
    if (value == null) return '';
    if (typeof value === 'number')
      return Object.hasOwn(formats, names[at]) ? formats[names[at]](value) : String(value);
    if (typeof value === 'bigint') return String(value);
    let text = Array.isArray(value)
      ? value.map((item) => (item == null ? '' : plainText(item))).join(';')
      : plainText(value);
    const guarded = guard(text);
    if (guarded !== text) {
      const reason = `${names[at]} ${quoted(text)} gets an apostrophe, or a spreadsheet would compute it`;
      notes.push({ file, line, action: 'escaped', reason });
      text = guarded;
    }
    if (!needsQuotes.test(text)) return text;
    breaks += text.match(/\r\n?|\n/g)?.length ?? 0;
    return `"${text.replaceAll('"', '""')}"`;
  };
  const fields = new Array<string>(names.length);
  const record = (values: unknown[][], row: number): string => {
    for (let at = 0; at < names.length; at++) fields[at] = field(values[at][row], at);
    line += 1 + breaks;
    breaks = 0;
    return fields.join(delimiter) || '""';
  };

  const pieces = [
    utf8Bytes(
      `${record(
        names.map((name) => [name]),
        0,
      )}\n`,
    ),
  ];
  for (let first = 0; first < table.numRows(); first += ROWS_PER_PIECE) {
    const records: string[] = [];
    for (let row = first; row < Math.min(first + ROWS_PER_PIECE, table.numRows()); row++)
      records.push(record(columns, row));
    pieces.push(utf8Bytes(`${records.join('\n')}\n`));
  }
  return { bytes: concatBytes(pieces), notes };
}
