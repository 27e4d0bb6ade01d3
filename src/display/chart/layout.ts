import type { ColumnTable } from 'arquero';
import { valuesOfField } from './field-types.js';
import { bindingsOf, channelsOf, type Json, viewsOf } from './spec.js';

/** What is left of a notebook's page beside an axis and a legend. */
const PAGE_WIDTH = 680;
const MAX_ACROSS = 4;
const FACET_GAP = 20;
/** Charts that stand side by side each have an axis of their own. */
const AXIS_GAP = 70;
const BAND_WIDTH = 20;
const MIN_WIDTH = 24;
const WRAPPED_HEIGHT = 140;

/** A row of many facets becomes several rows. Returns how many charts stand side by side. */
function wrap(view: Json, countOf: (definition: Json) => number): number {
  if (view.hconcat || view.repeat?.column) return (view.hconcat ?? view.repeat.column).length;
  const { row, column, facet } = channelsOf(view);
  if (row && column) return countOf(column);
  const list = view.concat ?? (Array.isArray(view.repeat) ? view.repeat : undefined);
  if (!list && !column && !facet) return 1;
  const count = list?.length ?? countOf(column ?? facet);
  if (column && count <= MAX_ACROSS) return count;
  if (column && view.facet) view.facet = column;
  else if (column) view.encoding = { ...view.encoding, column: undefined, facet: column };
  const holder = view.encoding?.facet ?? view;
  holder.columns ??= view.columns ?? Math.min(count, list ? MAX_ACROSS - 1 : MAX_ACROSS);
  return Math.min(count, holder.columns);
}

/** The config with which a chart fits the page. A size in the spec itself counts for more. */
export function fitToPage(table: ColumnTable, spec: Json): Json {
  const countOf = ({ field, bin, timeUnit }: Json) =>
    bin || timeUnit
      ? MAX_ACROSS + 1
      : new Set(valuesOfField(table, field).map(String)).size || MAX_ACROSS + 1;
  const bandsOn = (name: string): number => {
    const { whole } = bindingsOf(spec).find(({ channel }) => channel === name) ?? {};
    return whole?.field && !whole.aggregate && !/^(quantitative|temporal)$/.test(whole.type)
      ? countOf(whole)
      : 1;
  };
  const views = viewsOf(spec);
  const across = Math.max(...views.map((view) => wrap(view, countOf)));
  const gap = views.some((view) => view.hconcat || view.concat || view.repeat) ? AXIS_GAP : FACET_GAP;
  const width = Math.max(MIN_WIDTH, Math.floor((PAGE_WIDTH + gap) / across) - gap);
  const isCrowded = bandsOn('x') * bandsOn('xOffset') * BAND_WIDTH > width;
  return {
    view: {
      ...(across > 1 && { continuousWidth: width }),
      ...(across > 2 && { continuousHeight: WRAPPED_HEIGHT }),
      ...(isCrowded && { discreteWidth: width }),
    },
    // Level labels would be wider than such narrow charts.
    ...(across > MAX_ACROSS && {
      axisX: { labelAngle: -90, labelFlush: false },
      facet: { spacing: FACET_GAP / 2 },
    }),
    ...(isCrowded && { axisXDiscrete: { labelOverlap: true } }),
  };
}
