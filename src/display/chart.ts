import type { ColumnTable } from 'arquero';
import type { TopLevelSpec } from 'vega-lite';
import { grouped, printable } from '../text.js';
import { type View, view } from './view.js';

const MAX_ROWS = 5000;
// The newest version that JupyterLab's own renderer takes.
const VEGA_LITE = 'application/vnd.vegalite.v5+json';

// A chart brings its own white ground, so one picture serves the light and the dark theme.
const CONFIG = {
  background: 'white',
  padding: 12,
  font: 'Helvetica, Arial, sans-serif',
  view: { continuousWidth: 560, continuousHeight: 260, stroke: null },
  title: { anchor: 'start', fontSize: 15, subtitleFontSize: 12, subtitleColor: '#444', offset: 12 },
  axis: {
    labelFontSize: 12,
    titleFontSize: 12,
    titleFontWeight: 'normal',
    labelLimit: 340,
    gridColor: '#e6e6e6',
  },
  legend: { labelFontSize: 12, titleFontSize: 12, labelLimit: 260 },
  header: { labelFontSize: 13, titleFontSize: 12 },
  mark: { tooltip: true, color: '#3b6fb6' },
  range: { category: ['#3b6fb6', '#e08a1e', '#3a9a6b', '#b2456e', '#7a68b5', '#6b6b6b'] },
};

function plottable(value: unknown): unknown {
  if (value === undefined) return null;
  if (value instanceof Date) return value.toJSON();
  if (typeof value === 'bigint') return Number(value);
  if (typeof value !== 'string') return value;
  // Vega keeps categories as keys of plain objects, where names such as `__proto__` are taken.
  return value in Object.prototype ? `${value}\u200b` : printable(value);
}

/** A Vega-Lite chart of a table: interactive in JupyterLab, and a picture everywhere else. */
export function chart(table: ColumnTable, spec: Record<string, unknown>): View {
  if (table.numRows() > MAX_ROWS) {
    throw new RangeError(
      `A chart takes up to ${grouped(MAX_ROWS)} rows, and this table has ${grouped(table.numRows())}. ` +
        'Summarize it first, with groupby and rollup.',
    );
  }
  const values = table
    .objects()
    .map((row) => Object.fromEntries(Object.entries(row).map(([name, value]) => [name, plottable(value)])));
  const full = { ...spec, config: { ...CONFIG, ...(spec.config as object) }, data: { values } };
  const title = (spec.title as { text?: unknown } | undefined)?.text ?? spec.title ?? 'untitled';
  return view(`Chart: ${printable(String(title))}`, async () => ({
    [VEGA_LITE]: full,
    'image/svg+xml': await renderSvg(structuredClone(full) as TopLevelSpec),
  }));
}

async function renderSvg(spec: TopLevelSpec): Promise<string> {
  // These can't be loaded by `require`, which is how a cell loads this module.
  const [vega, vegaLite] = await Promise.all([import('vega'), import('vega-lite')]);
  const scene = new vega.View(vega.parse(vegaLite.compile(spec).spec), { renderer: 'none' });
  try {
    return await scene.toSVG();
  } finally {
    scene.finalize();
  }
}
