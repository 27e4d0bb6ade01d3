import type { Result } from '../engine/exercise.js';
import { formulaGuard } from '../formats/csv/formulas.js';
import { NOTES_FILE } from '../formats/notes.js';
import type { ValueType } from '../table/types.js';
import type { Query } from './job.js';

export const NOTES_RESULT: Result = {
  file: NOTES_FILE,
  table: 'data_notes',
  schema: { file: 'string', line: 'int64', action: 'string', reason: 'string' },
  csv: { delimiter: ',' },
  key: [],
};

const SQL_TYPES: Record<ValueType, string> = {
  string: 'STRING',
  double: 'DOUBLE',
  int64: 'BIGINT',
  date: 'DATE',
  list: 'ARRAY<STRING>',
};

/** A result's columns, in their order and types, and for CSV spelled as the default engine spells them. */
export function writingQuery({ table, schema, csv, rounded = {} }: Result): Query {
  const columns = Object.entries(schema).map(([name, type]) => {
    const column = `\`${name}\``;
    let value = `CAST(${column} AS ${SQL_TYPES[type]})`;
    if (csv && type === 'string') value = `regexp_replace(${column}, :formula, concat('$1', chr(39)))`;
    else if (csv && name in rounded)
      value = `CAST(CAST(${column} AS DECIMAL(30, 12)) AS DECIMAL(30, ${rounded[name]}))`;
    else if (csv && type === 'double' && !csv.formats?.[name])
      value = `regexp_replace(string(${column}), '[.]0$', '')`;
    return `${value} AS ${column}`;
  });
  return {
    gives: `${table}_file`,
    sql: `SELECT ${columns.join(', ')} FROM result`,
    takes: { result: table },
    parameters: { formula: formulaGuard(csv?.delimiter ?? ',').pattern.source },
  };
}

/** A note for each cell of a CSV result that gets an apostrophe. */
export function escapeNotes({ file, table, schema, csv }: Result): Query {
  const texts = Object.keys(schema).filter((name) => schema[name] === 'string');
  return {
    gives: `${table}_escapes`,
    sql: `SELECT :file AS file, CAST(NULL AS BIGINT) AS line, 'escaped' AS action,
        concat('"', cell, '" gets an apostrophe, or a spreadsheet would compute it') AS reason
      FROM (SELECT explode(array(${["''", ...texts.map((name) => `\`${name}\``)].join(', ')})) AS cell FROM result)
      WHERE cell RLIKE :formula`,
    takes: { result: table },
    parameters: { file, formula: formulaGuard(csv?.delimiter ?? ',').pattern.source },
  };
}
