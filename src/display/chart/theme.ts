import { isObject, type Json } from './spec.js';

// A chart brings its own white ground, so one picture serves the light and the dark theme.
const THEME: Json = {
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

/** The theme, with each of `configs` laid over it setting by setting. */
export function themed(...configs: Json[]): Json {
  const all = { ...THEME };
  for (const [name, value] of configs.flatMap(Object.entries))
    all[name] = isObject(value) && isObject(all[name]) ? { ...all[name], ...value } : value;
  return all;
}
