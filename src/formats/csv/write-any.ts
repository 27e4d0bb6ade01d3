import type { ColumnTable } from 'arquero';
import { valuesOf } from '../../table/values.js';
import { quoted } from '../../text.js';
import { CANDIDATES, isMissingText, looksTyped } from '../detect/candidates.js';
import { MOST_FOOTER_ROWS } from '../detect/footer.js';
import { invitesQuotes } from '../detect/quoting.js';
import { encodeRows, jsonText, numberText, spellerFor, standInText } from '../json/write.js';
import type { Note } from '../notes.js';
import { assumption } from '../plain-table.js';
import { formulaGuard } from './formulas.js';
import { SUMMARY_LABEL } from './summary-rows.js';

const inQuotes = (text: string): string => `"${text.replaceAll('"', '""')}"`;
const needsQuotes = (text: string): boolean => /[,;\t|§"\r\n]|^\s|\s$/.test(text);

/** Any table as CSV. Text that would read as something else is put in quotes, by which `readTable` knows it. */
export function encodeAnyCsv(
  file: string,
  table: ColumnTable,
  delimiter: string,
): { bytes: Uint8Array; notes: Note[] } {
  const { guard } = formulaGuard(delimiter);
  const names = table.columnNames();
  const notes: Note[] = [];
  let line = 1;
  let isNearEnd = false;
  const textField = (name: string, text: string, isMistakable: boolean): string => {
    const guarded = guard(text);
    if (guarded !== text) {
      const reason = `${name} ${quoted(text)} gets an apostrophe, or a spreadsheet would compute it`;
      notes.push({ file, line, action: 'escaped', reason });
    }
    if (!needsQuotes(guarded)) return isMistakable ? `"${guarded}"` : guarded;
    line += guarded.match(/\r\n?|\n/g)?.length ?? 0;
    return inQuotes(guarded);
  };

  const columns = names.map((name) => {
    const values = valuesOf(table, name);
    const mistaken = mistakenFor(values);
    const spell = spellerFor(values, (value) => {
      if (value == null) return '';
      if (typeof value === 'string')
        return textField(
          name,
          value,
          isMissingText(value) || mistaken !== undefined || (isNearEnd && SUMMARY_LABEL.test(value)),
        );
      if (typeof value === 'number') return Number.isNaN(value) ? '"NaN"' : numberText(value);
      if (typeof value !== 'object') return String(value);
      return standInText(value) ?? textField(name, jsonText(value), false);
    });
    const showsAsText = (value: unknown) =>
      typeof value === 'string' && value !== '' && !invitesQuotes(value) && !/^[[{]|^NaN$/.test(value);
    return { name, values, spell, unmarked: mistaken && !values.some(showsAsText) ? mistaken : undefined };
  });

  const hasBareName = columns.some(
    ({ name, unmarked }) => !unmarked && !needsQuotes(name) && !looksTyped(name),
  );
  const header = columns.map(({ name, unmarked }) => {
    const canMark = hasBareName && !invitesQuotes(name) && !looksTyped(name);
    if (unmarked && !canMark)
      notes.push(
        assumption(file, `${name} is text that will read back as ${unmarked}. Parquet keeps every type`),
      );
    return textField('The name', name, looksTyped(name) || (unmarked !== undefined && canMark));
  });
  const nullRow = names.map(() => '""').join(delimiter);
  const bytes = encodeRows(`${header.join(delimiter)}\n`, table.numRows(), (row) => {
    line++;
    isNearEnd = row >= table.numRows() - MOST_FOOTER_ROWS;
    const record = columns.map(({ values, spell }) => spell(values[row])).join(delimiter);
    // Without quotes it would be taken for an empty line.
    return `${record.length < names.length ? nullRow : record}\n`;
  });
  if (bytes.includes(0))
    notes.push(assumption(file, 'a text holds a zero byte, so programs may take the file for binary'));
  return { bytes, notes };
}

/** The type that a column of text would be taken for, if any. */
function mistakenFor(values: unknown[]): string | undefined {
  const isWord = (value: unknown): value is string =>
    typeof value === 'string' && !isMissingText(value.trim());
  if (!values.some(isWord)) return undefined;
  return CANDIDATES.find(({ looks }) => values.every((value) => !isWord(value) || looks(value.trim())))
    ?.plural;
}
