import type { View as Scene } from 'vega';
import { type Json, objectsIn } from './spec.js';

const DISCRETE = /^(band|point|ordinal)$/;

/** Vega holds instants as dates or as numbers, and JSON only as numbers. */
function asJson<Value>(value: Value): Value {
  return JSON.parse(
    JSON.stringify(value, function (key, each) {
      return this[key] instanceof Date ? this[key].getTime() : each;
    }),
  );
}

/** How many bars, points and the like a scene draws from data. */
export function markCount(scene: Scene): number {
  const count = ({ marktype, role, items = [] }: Json): number => {
    if (marktype && marktype !== 'group') return role === 'mark' ? items.length : 0;
    return items.reduce((sum: number, item: Json) => sum + count(item), 0);
  };
  return count((scene.scenegraph() as Json).root);
}

/**
 * A Vega spec of the same picture, which holds what the transforms gave in the place of the rows. Vega has
 * worked it out for `scene`, so every summary that Vega-Lite can describe comes out exactly as it would there.
 * Nothing if the picture needs more than `maxRows` rows even so.
 */
export function withoutRows(compiled: Json, scene: Scene, maxRows: number): Json | undefined {
  const { $schema, data, ...rest } = compiled;
  // Categories may be sorted by a sum over all rows.
  const scales = rest.scales?.map((scale: Json) =>
    DISCRETE.test(scale.type) ? { ...scale, domain: asJson(scene.scale(scale.name).domain()) } : scale,
  );
  const reads = JSON.stringify({ ...rest, scales });
  const needed = (data as Json[])
    .filter(({ name }) => new RegExp(`["']${name}\\\\?["']`).test(reads))
    .map(({ name }) => ({ name, values: scene.data(name) }));
  if (needed.some(({ values }) => values.length > maxRows)) return undefined;

  const bins = objectsIn(data.map(({ transform }: Json) => transform))
    .filter(({ type, signal }) => type === 'bin' && signal)
    .map(({ signal: name }) => {
      const { start, stop, step } = scene.signal(name);
      return { name, value: { start, stop, step } };
    });
  return asJson({ ...rest, scales, data: needed, signals: [...bins, ...(rest.signals ?? [])] });
}
