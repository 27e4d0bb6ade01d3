import type { CellType, Column } from '../formats/layout.js';
import { MISSING_TEXTS } from '../formats/values/text.js';

/** SQL for one column of a record. */
export interface ColumnSql {
  name: string;
  text: string;
  value: string;
  /** Each is a reason, or null. */
  setAside: string;
  defaulted: string;
  foreign: string;
}

const javaPattern = ({ source, ignoreCase }: RegExp): string => (ignoreCase ? '(?i)' : '') + source;

/** R1 and R2 for a column, as `parseColumn` has them for the default engine. */
export function columnSql(
  column: Column,
  type: CellType,
  at: number,
  marker: (value: unknown) => string,
): ColumnSql {
  const { name, required, range, fallback = null } = column;
  const { published } = type;
  const text = `get(cells, ${at})`;
  const missing = `array_contains(${marker(type.missingOnlyWhenEmpty ? [''] : MISSING_TEXTS)}, ${text})`;
  const fits = published ? `${text} RLIKE ${marker(javaPattern(published.pattern))}` : 'true';
  const value = `if(NOT ${missing} AND ${fits}, ${published?.cast?.(text) ?? text}, NULL)`;
  const unreadable = `NOT ${missing} AND ${value} IS NULL`;
  const said = (before: string, after: string) => `concat(${marker(before)}, ${text}, ${marker(after)})`;
  const reason = (more = '') => said(`${name} "`, `" is not ${type.expected}${more}`);
  const fatal = [
    required && `WHEN ${missing} THEN ${marker(`${name} is missing`)} WHEN ${unreadable} THEN ${reason()}`,
    range &&
      `WHEN ${value} NOT BETWEEN ${marker(range.low)} AND ${marker(range.high)} THEN ${said(`${name} `, ` ${range.otherwise}`)}`,
  ].filter(Boolean);
  const isForeign =
    published && `NOT ${missing} AND NOT ${fits} AND ${text} RLIKE ${marker(javaPattern(published.foreign))}`;
  return {
    name: `\`${name}\``,
    text,
    value: fallback === null ? value : `coalesce(${value}, ${marker(fallback)})`,
    setAside: fatal.length > 0 ? `CASE ${fatal.join(' ')} END` : 'NULL',
    defaulted: `if(${unreadable}, ${reason(`, so it is ${fallback}`)}, NULL)`,
    foreign: isForeign
      ? `if(${isForeign}, ${said(`${name} "`, '" is not spelled as in the published files.')}, NULL)`
      : 'NULL',
  };
}
