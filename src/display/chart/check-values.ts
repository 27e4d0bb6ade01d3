import type { ColumnTable } from 'arquero';
import { quoted } from '../../text.js';
import { valuesOfField } from './field-types.js';
import type { Json } from './spec.js';

/** Vega drops every row whose value it can't read as the number or the date that a channel needs. */
export function checkValues(table: ColumnTable, { field, type, bin, aggregate, timeUnit }: Json): void {
  const needsNumbers = aggregate
    ? /^(sum|mean|average|median|stdev|variance|q[13])$/.test(aggregate)
    : bin || type === 'quantitative';
  if (!needsNumbers && !timeUnit && type !== 'temporal') return;
  const read = needsNumbers ? Number : Date.parse;
  const word = valuesOfField(table, field).find(
    (value): value is string =>
      typeof value === 'string' && !/^(NaN|)$/.test(value) && Number.isNaN(read(value)),
  );
  if (word === undefined) return;
  const [kind, parser] = needsNumbers ? ['numbers', 'parse_float'] : ['dates', 'parse_date'];
  throw new TypeError(
    `The column ${quoted(field)} holds text such as ${quoted(word)}, where the chart needs ${kind}. ` +
      `Convert it first, with derive and op.${parser}, or draw it as type: 'nominal'.`,
  );
}
