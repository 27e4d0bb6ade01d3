import type { ReadOptions } from '../layout.js';
import { isMissingText, namesVersions } from './candidates.js';
import type { ShapedFile } from './csv-files.js';
import type { PlainKind } from './plain-cells.js';

const NUMBER = /^-?(0|[1-9]\d*)([.,]\d+)?(e[+-]?\d+)?$/i;
const ISO = /^\d{4}-\d\d-\d\d([T ]\d\d:\d\d[\d:.Z+-]*)?$/;
const YEAR_LAST = /^\d\d?([./-])\d\d?\1\d{4}( \d\d?:\d\d(:\d\d)?( [AP]M)?)?$/;

/** What the first rows suggest. It only chooses the quickest way to try: the type comes from every row. */
export function likelyKind(
  { shape, names }: ShapedFile,
  name: string,
  dates: ReadOptions['dates'],
): PlainKind | 'text' {
  const field = names.indexOf(name);
  const cells = shape.rows.map(({ fields }) => fields[field] ?? '').filter((text) => !isMissingText(text));
  const all = (pattern: RegExp) => cells.every((text) => pattern.test(text));
  if (cells.length === 0 || namesVersions(name)) return 'text';
  if (all(NUMBER)) return 'number';
  if (all(ISO)) return 'iso';
  if (!all(YEAR_LAST) || dates === 'year-first') return 'text';
  // Only a row that is read counts as proof of the order.
  const rows = shape.rows.filter(({ fields }) => fields.length === shape.width);
  const hasDayAt = (part: number) => rows.some(({ fields }) => Number(fields[field]?.split(/\D/)[part]) > 12);
  return dates ?? (hasDayAt(0) ? 'day-first' : hasDayAt(1) ? 'month-first' : 'text');
}
