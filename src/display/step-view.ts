import type { ColumnTable } from 'arquero';
import type { Step } from '../table/types.js';
import { identity, isTable, valuesOf } from '../table/values.js';
import { counted, grouped } from '../text.js';
import { firstRows } from './cells.js';
import { type Block, htmlView, paragraph, sideBySide, stack } from './html.js';
import { type Family, findFamilies } from './lineage.js';
import { type Mark, tableBlock } from './table.js';
import type { View } from './view.js';

type Fate = 'kept' | 'dropped' | 'merged' | 'multiplied' | 'added';

const SMALL_TABLE = 20;
const EXAMPLES_OF_EACH_FATE = 3;
const ROWS_OF_EACH_EXAMPLE = 3;
const NARROW_TABLE = 7;

const ADDED: Mark = { label: '+ added', tint: 'green' };
const CHANGED: Mark = { label: '~ changed', tint: 'amber' };
const REMOVED: Mark = { label: '− removed', tint: 'red' };

function fateOf({ before, after }: Family): Fate {
  if (after.length === 0) return 'dropped';
  if (before.length === 0) return 'added';
  if (before.length === after.length) return 'kept';
  return before.length > after.length ? 'merged' : 'multiplied';
}

/** Shows a table before and after a step, marking what happened to its rows and columns. */
export function showStep<Others extends unknown[]>(
  step: (table: ColumnTable, ...others: Others) => ColumnTable,
  before: ColumnTable,
  ...others: Others
): View {
  const apply = (table: ColumnTable) => (step as Step)(table, ...others);
  const after = apply(before);
  if (!isTable(after)) throw new TypeError('A step must return a table. Is a "return" missing?');
  const families = findFamilies(before, after, apply);
  const columns = compareColumns(before, after, families);

  const small = Math.max(before.numRows(), after.numRows()) <= SMALL_TABLE;
  const shown = small ? families : examples(families);
  const side = (name: keyof Family, table: ColumnTable): Block => {
    const marks = rowMarks(shown, name);
    const rows = small
      ? firstRows(table, SMALL_TABLE)
      : shown.flatMap((family) => family[name].slice(0, ROWS_OF_EACH_EXAMPLE));
    return stack([
      paragraph('', name === 'before' ? 'Before' : 'After'),
      tableBlock(table, {
        rows,
        columns: tellingColumns(table, columns),
        rowMarks: rows.map((row) => marks.get(row)),
        columnMarks: columns,
      }),
    ]);
  };
  return htmlView(
    paragraph(summary(before, after, families, columns), `${step.name || 'step'}:`),
    sideBySide(side('before', before), side('after', after)),
  );
}

/** A few families of each fate other than `kept`, or else the first rows of the result. */
function examples(families: Family[]): Family[] {
  const affected = (['dropped', 'merged', 'multiplied', 'added'] as const).flatMap((fate) =>
    families.filter((family) => fateOf(family) === fate).slice(0, EXAMPLES_OF_EACH_FATE),
  );
  return affected.length
    ? affected
    : families.filter((family) => family.after[0] < 5).sort((a, b) => a.after[0] - b.after[0]);
}

/** Rows of one family carry the same letter on both sides. */
function rowMarks(families: Family[], side: keyof Family): Map<number, Mark> {
  const marks = new Map<number, Mark>();
  let lettered = 0;
  for (const family of families) {
    const fate = fateOf(family);
    if (fate === 'kept') continue;
    let mark: Mark = fate === 'added' ? ADDED : { label: '✕ dropped', tint: 'red' };
    if (fate === 'merged' || fate === 'multiplied') {
      const letter = String.fromCharCode(65 + lettered++);
      mark = { label: `${fate} ${letter}`, tint: fate === 'merged' ? 'blue' : 'amber' };
    }
    for (const row of family[side]) marks.set(row, mark);
  }
  return marks;
}

function compareColumns(before: ColumnTable, after: ColumnTable, families: Family[]): Map<string, Mark> {
  const marks = new Map<string, Mark>();
  for (const name of before.columnNames()) if (after.columnIndex(name) < 0) marks.set(name, REMOVED);
  for (const name of after.columnNames()) {
    if (before.columnIndex(name) < 0) {
      marks.set(name, ADDED);
      continue;
    }
    const [old, now] = [valuesOf(before, name), valuesOf(after, name)];
    const differs = (a: unknown, b: unknown) => a !== b && identity(a) !== identity(b);
    const changed = families.some(
      (family) =>
        family.before.length > 0 && family.after.some((row) => differs(old[family.before[0]], now[row])),
    );
    if (changed) marks.set(name, CHANGED);
  }
  return marks;
}

/** All columns of a narrow table. Of a wide one, the first few and those that the step added or changed. */
function tellingColumns(table: ColumnTable, marks: Map<string, Mark>): string[] {
  const names = table.columnNames();
  const touched = names.filter((name) => marks.has(name) && marks.get(name) !== REMOVED);
  if (names.length <= NARROW_TABLE) return names;
  return names.filter((name, at) => at < (touched.length ? 1 : 4) || touched.includes(name));
}

function summary(
  before: ColumnTable,
  after: ColumnTable,
  families: Family[],
  columns: Map<string, Mark>,
): string {
  const total = (fate: Fate, side: keyof Family) =>
    families.reduce((sum, family) => sum + (fateOf(family) === fate ? family[side].length : 0), 0);
  const names = (mark: Mark) => [...columns].filter(([, its]) => its === mark).map(([name]) => name);
  const listed = (mark: Mark, verb: string) => {
    const list = names(mark).length > 4 ? counted(names(mark).length, 'column') : names(mark).join(', ');
    return list && `${verb} ${list}`;
  };
  const kept = families.filter((family) => fateOf(family) === 'kept');
  const events = [
    total('dropped', 'before') && `${grouped(total('dropped', 'before'))} dropped`,
    ...(['merged', 'multiplied'] as const).map(
      (fate) =>
        total(fate, 'before') &&
        `${grouped(total(fate, 'before'))} ${fate} into ${grouped(total(fate, 'after'))}`,
    ),
    total('added', 'after') && `${grouped(total('added', 'after'))} added`,
    kept.length === families.length &&
      kept.some((family) => family.before[0] !== family.after[0]) &&
      'in a new order',
    listed(ADDED, 'adds'),
    listed(CHANGED, 'changes'),
    listed(REMOVED, 'removes'),
  ];
  return `${[`${counted(before.numRows(), 'row')} → ${counted(after.numRows(), 'row')}`, ...events].filter(Boolean).join('; ')}.`;
}
