// What an exercise declares its inputs' columns with.
export { type ColumnOptions, type DeclaredColumns, unused } from './declared-columns.js';
export { boolean } from './values/booleans.js';
export { date } from './values/dates.js';
export { textList } from './values/lists.js';
export { type Measure, measure } from './values/measure.js';
export { count, integer, number } from './values/numbers.js';
export { properName, text } from './values/text.js';
export { datetime } from './values/times.js';
