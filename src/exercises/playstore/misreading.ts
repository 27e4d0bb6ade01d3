import type { ColumnTable } from 'arquero';
import type { Input } from '../../engine/input.js';
import type { Loaded } from '../../engine/read-exercise.js';
import { utf8Text } from '../../formats/bytes.js';
import { RecordReader } from '../../formats/csv/records.js';
import { columnsOf } from '../../formats/declared-columns.js';
import type { Layout } from '../../formats/layout.js';
import { readDate } from '../../formats/values/dates.js';
import { MISSING_TEXTS } from '../../formats/values/text.js';
import type { Row } from '../../table/types.js';
import { valuesOf } from '../../table/values.js';
import { tableOf } from '../../table/workbook-table.js';
import * as declared from './columns.js';

const [LISTINGS, REVIEWS] = [declared.LISTINGS, declared.REVIEWS].map(
  (each): Layout => ({ ...each, columns: columnsOf(each.columns) }),
);

export const HABITS = {
  backslashEscape: 'backslash escape',
  keepShifted: 'keep shifted rows',
  repairShifted: 'repair shifted rows',
  repairWithGuess: 'repair shifted rows, and guess their category',
};

/**
 * Splits a line as Spark does by default. It takes a doubled quote for a fault, keeps the field's text as
 * it stands, and ends the field at the next delimiter even though that is inside the quotes.
 */
function splitWithBackslashEscape(line: string, delimiter: string): string[] {
  const fields: string[] = [];
  const nextDelimiter = (from: number) => (line.indexOf(delimiter, from) + 1 || line.length + 1) - 1;
  for (let start = 0; start <= line.length; ) {
    let quote = line[start] === '"' ? start + 1 : -1;
    while (quote >= 0 && quote < line.length && line[quote] !== '"') quote += line[quote] === '\\' ? 2 : 1;
    const end = nextDelimiter(quote < 0 ? start : quote + 1);
    const isClosed = quote >= 0 && end === quote + 1;
    fields.push(isClosed ? line.slice(start + 1, quote).replace(/\\(["\\])/g, '$1') : line.slice(start, end));
    start = end + delimiter.length;
  }
  return fields;
}

/** The lines that the habits read another way than we do, as their cells by column. */
function misreadLines(
  input: Input,
  layout: Layout,
  habits: string[],
  given: Map<string, ColumnTable>,
): Map<number, string[]> {
  const [{ content, header }] = input.files;
  const rows = new Map<number, string[]>();
  const setAside = new Set(
    input.notes.filter((note) => note.action === 'set aside').map((note) => note.line),
  );
  if (!content || (setAside.size === 0 && !habits.includes(HABITS.backslashEscape))) return rows;

  const reader = new RecordReader(content, { delimiter: header.delimiter, escape: '"' });
  const cells = (fields: string[]) => header.fields.map((field) => fields[field]?.trim() ?? '');
  for (let start = 0; reader.next(); start = reader.position) {
    if (setAside.has(reader.line)) {
      if (habits.includes(HABITS.keepShifted)) rows.set(reader.line, cells(reader.texts()));
      else if (
        layout.description === LISTINGS.description &&
        habits.some((habit) => habit.startsWith(HABITS.repairShifted))
      ) {
        rows.set(reader.line, repair(reader.texts(), habits.includes(HABITS.repairWithGuess), given));
      }
    } else if (
      habits.includes(HABITS.backslashEscape) &&
      reader.line > header.line &&
      reader.escaped.lastIndexOf(1, reader.fieldCount - 1) >= 0
    ) {
      const line = utf8Text(content.bytes, start, reader.position).trimEnd();
      rows.set(reader.line, cells(splitWithBackslashEscape(line, header.delimiter)));
    }
  }
  return rows;
}

/** Puts the missing category back in: as nothing, or as what the solution guessed, or the usual guess. */
function repair([app, ...others]: string[], guess: boolean, given: Map<string, ColumnTable>): string[] {
  const cells = [app, '', ...others].map((cell) => cell.trim());
  if (!guess) return cells;
  const cleaned = given.get('googleplaystore_cleaned');
  const row = cleaned ? valuesOf(cleaned, 'App').indexOf(cells[0]) : -1;
  const its: Row = cleaned && row >= 0 ? cleaned.object(row) : {};
  const genres = LISTINGS.columns.findIndex(({ name }) => name === 'Genres');
  cells[1] = [its.Categories ?? 'LIFESTYLE'].flat().join();
  cells[genres] ||= [its.Genres ?? 'Lifestyle'].flat().join(';');
  return cells;
}

/** A cell as a cast would have it: null where it does not convert. */
function cast(name: string, text = ''): unknown {
  const number = text === '' || Number.isNaN(Number(text)) ? null : Number(text);
  if (name === 'Rating') return number;
  // Null stands for the file's nan, which spoils Spark's average. A failed cast does not, so it is undefined.
  if (name === 'Sentiment_Polarity') return number ?? (/^nan$/i.test(text) ? null : undefined);
  if (name === 'Reviews') return number ?? 0;
  if (name === 'Last Updated') return readDate(text) ?? null;
  if (name === 'Price') return /^\$?[\d.]+$/.test(text) ? text : null;
  return MISSING_TEXTS.includes(text) ? null : text;
}

/** A table with some lines replaced or put back in, in file order. */
function patched(
  table: ColumnTable,
  input: Input,
  layout: Layout,
  rows: Map<number, string[]>,
  convert: typeof cast,
): ColumnTable {
  if (rows.size === 0) return table;
  const ours = new Map(Array.from(input.files[0].lines, (line, row) => [line, row]));
  const lines = [...new Set([...ours.keys(), ...rows.keys()])].sort((a, b) => a - b);
  const columns = table.columnNames().map((name) => {
    const values = valuesOf(table, name);
    const at = layout.columns.findIndex((column) => column.name === name);
    return [
      name,
      lines.map((line) =>
        rows.has(line) ? convert(name, rows.get(line)?.[at]) : values[ours.get(line) as number],
      ),
    ];
  });
  return tableOf(Object.fromEntries(columns));
}

export function misread(
  { inputs, tables }: Loaded,
  habits: string[],
  given: Map<string, ColumnTable>,
): Record<string, ColumnTable> {
  const { apps, reviews } = inputs;
  const listings = misreadLines(apps, LISTINGS, habits, given);
  const asTyped: typeof cast = (name, text) => (name === 'Rating' ? cast(name, text) : text);
  return {
    listings: patched(tables.listings, apps, LISTINGS, listings, cast),
    reviews: patched(tables.reviews, reviews, REVIEWS, misreadLines(reviews, REVIEWS, habits, given), cast),
    ...(tables.listingsAsTyped && {
      listingsAsTyped: patched(tables.listingsAsTyped, apps, LISTINGS, listings, asTyped),
    }),
  };
}
