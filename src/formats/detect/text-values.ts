import type { CodedColumn } from '../../table/coded-column.js';
import type { LazyDictionary } from '../../table/lazy-dictionary.js';
import { quoted } from '../../text.js';
import { isMissingText } from './candidates.js';
import type { ColumnContext } from './column-type.js';
import type { CodedTexts } from './text-runs.js';

/**
 * Turns the texts of a column that has no other type into its values, in place. `NA` may be Namibia, so such a
 * word is missing here only if it is among `missingWords`, which the typed columns have.
 */
export function textValues(
  column: CodedTexts,
  missingWords: Set<string>,
  unguard: (text: string) => string,
  context: ColumnContext,
): CodedColumn {
  const values = column.texts as LazyDictionary;
  const remarks = new Map<string, number>();
  const remark = (what: string, code: number) => remarks.has(what) || remarks.set(what, code);
  for (const code of column.doubtful) {
    const isQuoted = column.isQuoted(code);
    const text = isQuoted ? column.texts.at(code) : column.texts.at(code).trim();
    if (!isQuoted && isMissingText(text)) {
      const isMissing = text === '' || missingWords.has(text);
      if (text)
        remark(
          `has ${quoted(text)}, which is ${isMissing ? 'read as missing, as in other columns' : 'kept as text'}`,
          code,
        );
      values.replace(code, isMissing ? null : text);
    } else {
      values.replace(code, unguard(text));
      if (values.at(code) !== text)
        remark('has an apostrophe that kept a spreadsheet from computing it, which is taken off', code);
    }
  }
  for (const [what, code] of remarks)
    context.assume(`${what} (first on ${context.place(column.rows.codes.indexOf(code))})`);
  return column.rows;
}
