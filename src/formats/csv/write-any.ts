import type { ColumnTable } from 'arquero';
import { valuesOf } from '../../table/values.js';
import { quoted } from '../../text.js';
import { CANDIDATES, isMissingText, looksTyped } from '../detect/candidates.js';
import { MOST_FOOTER_ROWS } from '../detect/footer.js';
import { invitesQuotes } from '../detect/quoting.js';
import { encodeRows, jsonText, numberText, spellerFor, standInText } from '../json/write.js';
import type { Note } from '../notes.js';
import { areAll, assumption, changedType } from '../plain-table.js';
import { formulaGuard } from './formulas.js';
import { SUMMARY_LABEL } from './summary-rows.js';

const inQuotes = (text: string): string => `"${text.replaceAll('"', '""')}"`;
const needsQuotes = (text: string): boolean => /[,;\t|§"\r\n]|^\s|\s$/.test(text);

/** Any table as CSV. Text that would read as something else is put in quotes, by which `readTable` knows it. */
export function encodeAnyCsv(file: string, table: ColumnTable): { bytes: Uint8Array; notes: Note[] } {
  const { guard } = formulaGuard(',');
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

  // An apostrophe would change JSON, which can spell a delimiter in another way.
  const harmlessJson = (value: unknown): string => {
    const json = jsonText(value);
    return guard(json) === json ? json : json.replaceAll(';', '\\u003b').replaceAll('|', '\\u007c');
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
      return standInText(value) ?? textField(name, harmlessJson(value), false);
    });
    const showsAsText = (value: unknown) =>
      typeof value === 'string' && value !== '' && !invitesQuotes(value) && value !== 'NaN';
    return { name, values, spell, unmarked: mistaken && !values.some(showsAsText) ? mistaken : undefined };
  });

  const hasBareName = columns.some(
    ({ name, unmarked }) => !unmarked && !needsQuotes(name) && !looksTyped(name),
  );
  const header = columns.map(({ name, values, unmarked }) => {
    const canMark = hasBareName && !invitesQuotes(name) && !looksTyped(name);
    if (unmarked && !canMark) notes.push(changedType(file, name, unmarked));
    if (areAll(values, Number.isNaN)) notes.push(changedType(file, name, 'text'));
    return textField(
      'The name',
      name,
      looksTyped(name) || name.startsWith('# ') || (unmarked !== undefined && canMark),
    );
  });
  let hasEmptyTexts = false;
  const nullRow = names.map(() => '""').join();
  const bytes = encodeRows(`${header.join()}\n`, table.numRows(), (row) => {
    line++;
    isNearEnd = row >= table.numRows() - MOST_FOOTER_ROWS;
    const record = columns.map(({ values, spell }) => spell(values[row])).join();
    if (record === nullRow) hasEmptyTexts = true;
    // Without quotes it would be taken for an empty line.
    return `${record.length < names.length ? nullRow : record}\n`;
  });
  for (const name of hasEmptyTexts ? names : [])
    notes.push(assumption(file, `${name} will read back as null where a whole row is empty text`));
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
