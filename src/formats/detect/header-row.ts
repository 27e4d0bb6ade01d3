import { CANDIDATES, looksTyped } from './candidates.js';
import { commonest, type Sampled } from './sample.js';

/** Passes over titles and comments, above a record that reads like a header. */
export function firstOfTable(records: Sampled[]): number {
  const filled = ({ fields }: Sampled) => fields.filter(Boolean).length;
  const width = commonest(records.map(({ fields }) => fields.length)) ?? 1;
  const most = Math.max(...records.filter(({ fields }) => fields.length === width).map(filled));
  const isTitle = (record: Sampled, at: number) =>
    (record.fields.length < width && !lacksFirstHeading(record, records.slice(at + 1))) ||
    (/^# /.test(record.written[0]) && !record.quoted[0]) ||
    // pandas leaves the first heading empty.
    (filled(record) <= most / 2 && !(width === 2 && record.fields[0] === ''));
  const top = records.findIndex((record, at) => !isTitle(record, at));
  if (top <= 0) return 0;
  const isHeaderAbove =
    records[top - 1].fields.length === width && (top === 1 || filled(records[top - 1]) === width);
  return isHeaderAbove && isData(records[top], records.slice(top + 1)) ? top - 1 : top;
}

/** R writes no heading at all above the names of its rows. */
export function lacksFirstHeading({ fields, quoted, next }: Sampled, below: Sampled[]): boolean {
  return (
    fields.length > 1 &&
    below[0]?.line === next.line &&
    below.every((row) => row.fields.length === fields.length + 1) &&
    below.some((row) => row.fields.at(-1) !== '') &&
    (quoted.every(Boolean) || isData(below[0], below.slice(1)))
  );
}

/** Whether a record is like the rows below it, where a header would have words. Years and 0, 1, 2 are headings. */
export function isData({ fields, quoted }: Sampled, below: Sampled[]): boolean {
  const kindOf = (text = '') => CANDIDATES.find((candidate) => candidate.looks(text));
  const under = (at: number) => below.find((row) => row.fields[at])?.fields[at];
  const isYear = (text = '') => /^(19|20)\d\d$/.test(text);
  const typed = [...fields.keys()].filter((at) => kindOf(fields[at]) && !quoted[at]);
  if (typed.every((at) => isYear(fields[at]) && (typed.length > 1 || !isYear(under(at))))) return false;
  if (typed.length > 1 && typed.every((at) => fields[at] === String(at))) return false;
  return fields.every(
    (text, at) =>
      under(at) === undefined || kindOf(text) === kindOf(under(at)) || (looksTyped(text) && !kindOf(text)),
  );
}
