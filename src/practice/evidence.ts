import type { ColumnTable } from 'arquero';
import { firstRows } from '../display/cells.js';
import { type Block, paragraph, sideBySide, stack } from '../display/html.js';
import { type Mark, tableBlock } from '../display/table.js';
import { valuesOf } from '../table/values.js';
import { counted } from '../text.js';
import type { Blame } from './blame.js';
import type { Inputs } from './judge.js';
import type { Mismatch } from './mismatch.js';

export const MAX_ROWS = 12;

const titled = (title: string, block: Block) => stack([paragraph('', title), block]);

/** A task's inputs side by side, each under the name of its parameter. */
export function inputsBlock(
  names: string[],
  inputs: Inputs,
  { matters = () => true, marked, limit = MAX_ROWS }: InputOptions = {},
): Block {
  const blocks = inputs.map((table, at) => {
    const rows = firstRows(table, limit);
    const columns = columnsThat(matters, table);
    const rowMarks = rows.map((row): Mark | undefined =>
      marked?.table === at && marked.row === row ? { label: '→', tint: 'amber' } : undefined,
    );
    return titled(
      names[at],
      rows.length > 0 ? tableBlock(table, { rows, columns, rowMarks }) : paragraph('has no rows'),
    );
  });
  return sideBySide(...blocks);
}

interface InputOptions {
  matters?(column: string): boolean;
  marked?: Blame['row'];
  limit?: number;
}

function columnsThat(matters: (column: string) => boolean, table: ColumnTable): string[] {
  const columns = table.columnNames(matters);
  return columns.length > 0 ? columns : table.columnNames().slice(0, 1);
}

/** Your result beside the expected one, with a word at each row and column that differs. */
export function resultsBlock(
  yours: ColumnTable,
  expected: ColumnTable,
  mismatch: Mismatch,
  matters: (column: string) => boolean,
): Block {
  const { changed, missing, extra, absentColumns, extraColumns } = mismatch;
  const differing = mismatch.changedColumns;
  const rowsOf = (table: ColumnTable, marked: number[]) =>
    table.numRows() <= MAX_ROWS || marked.length === 0
      ? firstRows(table, MAX_ROWS)
      : marked.slice(0, MAX_ROWS);
  const placeOf = (name: string) => (expected.column(name) ? expected.columnIndex(name) : expected.numCols());
  const sides = [
    {
      title: 'Yours',
      table: yours,
      paired: changed.map((it) => it.yours),
      alone: extra,
      odd: extraColumns,
      label: '✕ extra',
    },
    {
      title: 'Expected',
      table: expected,
      paired: changed.map((it) => it.expected),
      alone: missing,
      odd: absentColumns,
      label: '✕ missing',
    },
  ].map((side) => ({ ...side, rows: rowsOf(side.table, [...side.paired, ...side.alone]) }));
  const blocks = sides.map(({ title, table, paired, alone, odd, label, rows }, at) => {
    if (rows.length === 0) return titled(title, paragraph('has no rows'));
    const lone: Mark = { label, tint: 'red' };
    const rowMarks = rows.map((row): Mark | undefined =>
      paired.includes(row) ? { label: '≠ differs', tint: 'amber' } : alone.includes(row) ? lone : undefined,
    );
    const columns = columnsThat((name) => matters(name) || odd.includes(name), table).sort(
      (a, b) => placeOf(a) - placeOf(b),
    );
    const columnMarks = new Map(odd.map((name) => [name, lone]));
    const beside = { table: sides[1 - at].table, rows: sides[1 - at].rows, differing };
    return titled(title, tableBlock(table, { rows, columns, rowMarks, columnMarks, beside }));
  });
  return sideBySide(...blocks);
}

function kindOf(value: unknown): string {
  if (value instanceof Date) return 'dates';
  if (Array.isArray(value)) return 'lists';
  const kinds: Record<string, string> = { string: 'text', number: 'numbers', boolean: 'true or false' };
  return kinds[typeof value] ?? `${typeof value}s`;
}

/** What differs, in sentences. */
export function problemsOf(yours: ColumnTable, expected: ColumnTable, mismatch: Mismatch): string[] {
  const { absentColumns, extraColumns, missing, extra, changed, isMisordered } = mismatch;
  const ofCells = mismatch.changedColumns.map((name) => {
    const rows = changed.filter(({ columns }) => columns.includes(name));
    const [theirs, ours] = [valuesOf(yours, name)[rows[0].yours], valuesOf(expected, name)[rows[0].expected]];
    return theirs != null && ours != null && kindOf(theirs) !== kindOf(ours)
      ? `\`${name}\` should hold ${kindOf(ours)}, not ${kindOf(theirs)}.`
      : `\`${name}\` differs${yours.numRows() > 1 ? ` in ${rows.length} of ${counted(yours.numRows(), 'row')}` : ''}.`;
  });
  return [
    ...absentColumns.map((name) => `The column \`${name}\` is missing.`),
    ...extraColumns.map((name) => `The column \`${name}\` should not be there.`),
    ...(missing.length > 0 ? [`It lacks ${counted(missing.length, 'row')}.`] : []),
    ...(extra.length > 0 ? [`It has ${counted(extra.length, 'row')} too many.`] : []),
    ...ofCells,
    ...(isMisordered ? ['The rows are right, but their order is not.'] : []),
  ];
}
