import type { ColumnTable } from 'arquero';
import { tableOfRows } from '../../table/workbook-table.js';
import { counted, grouped, shortened } from '../../text.js';
import { printerFor } from '../cell-text.js';
import { htmlView, paragraph, tinted } from '../html.js';
import { requireTable } from '../require-table.js';
import { tableBlock } from '../table.js';
import type { View } from '../view.js';
import { type Profile, profileOf, type Tally } from './profile.js';
import { warningsOf } from './warnings.js';

const BINS = 10;
const BARS = '▁▂▃▄▅▆▇█';
const EMPTY_BIN = '·';
const COMMONEST = 2;
const VALUE_LENGTH = 22;
const HEADINGS = ['column', 'type', 'missing', 'distinct', 'range or commonest', 'histogram'];

/** A line for each column: its type, what is missing, its range or commonest values, and its shape. */
export function describe(table: ColumnTable): View {
  requireTable(table, 'describe');
  const profiles = table.columnNames().map((name) => profileOf(table, name));
  const rows = profiles.map((profile) => {
    const { name, types, filled, tallies } = profile;
    const type = types.length > 1 ? 'mixed' : (types[0]?.[0] ?? 'empty');
    return [name, type, table.numRows() - filled, tallies.length, ...shapeOf(profile, type)];
  });
  const caption = `${counted(table.numRows(), 'row')}, ${counted(table.numCols(), 'column')}`;
  const warnings = warningsOf(profiles).map(([name, text]) => paragraph(text, name));
  return htmlView(
    tableBlock(tableOfRows(HEADINGS, rows), { rows: [...rows.keys()], caption, showTypes: false }),
    ...(warnings.length > 0 ? [tinted('amber', paragraph('', 'Look out for:'), ...warnings)] : []),
  );
}

/** Numbers and dates have a range, cut into equal bins. Anything else has a bar for each of its commonest values. */
function shapeOf({ tallies }: Profile, type: string): [string, string] {
  if (tallies.length === 0) return ['none', EMPTY_BIN];
  const spell = (value: unknown) => printerFor([value], type === 'mixed', false)(value);
  if (type !== 'number' && type !== 'date') {
    const commonest = tallies
      .slice(0, COMMONEST)
      .map(({ value, count }) => `${shortened(spell(value), VALUE_LENGTH)} (${grouped(count)})`);
    return [
      commonest.join(', ') + (tallies.length > COMMONEST ? ', …' : ''),
      bars(tallies.slice(0, BINS).map(({ count }) => count)),
    ];
  }
  const [low, high] = endsOf(tallies);
  const finite = tallies.filter(({ value }) => Number.isFinite(Number(value)));
  const [from, to] = finite.length > 0 ? endsOf(finite).map(Number) : [0, 0];
  const bins = Array<number>(from < to ? BINS : 1).fill(0);
  for (const { value, count } of finite)
    bins[Math.min(bins.length - 1, Math.floor((BINS * (Number(value) - from)) / (to - from)) || 0)] += count;
  return [`${spell(low)} to ${spell(high)}`, bars(bins)];
}

/** The least and the greatest as they are, which for dates is not what `Math.min` gives. */
function endsOf(tallies: Tally[]): unknown[] {
  const furthest = (sign: number) =>
    tallies.reduce((a, b) => (sign * (Number(b.value) - Number(a.value)) > 0 ? b : a)).value;
  return [furthest(-1), furthest(1)];
}

function bars(counts: number[]): string {
  const most = Math.max(...counts);
  return counts
    .map((count) => (count ? BARS[Math.ceil((count / most) * BARS.length) - 1] : EMPTY_BIN))
    .join('');
}
