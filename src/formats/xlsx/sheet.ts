import { encodeRows } from '../json/write.js';
import { assertColumnCount, assertExpandable, assertTableSize } from '../limits.js';
import { assertRoom } from '../memory.js';
import type { SpellNumber } from './number-formats.js';
import { type Attributes, walkXml } from './xml.js';

/** What a workbook's cells refer to by number. */
export interface Lookups {
  /** As fields of CSV. */
  strings: string[];
  spellers: SpellNumber[];
}

const ROWS_OF_A_SHEET = 1_048_576;

function csvField(stored: string): string {
  const text = stored
    .replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)))
    .trim();
  // Quotes keep `1.200`, typed as text, from being taken for one of the sheet's own numbers.
  return /[",\r\n]|^-?[1-9]\d{0,2}\.\d{3}$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Gathers the text in `<t>`, `<v>` and `<f>`, but not that which only shows how to pronounce it. */
function textGatherer() {
  const gathered = { value: '', formula: undefined as string | undefined };
  let inside = '';
  let isPhonetic = false;
  return {
    gathered,
    open(name: string): void {
      inside = name;
      isPhonetic ||= name === 'rPh';
      if (name === 'f') gathered.formula = '';
    },
    close(name: string): void {
      inside = '';
      isPhonetic &&= name !== 'rPh';
    },
    text(text: string): void {
      if (inside === 'f') gathered.formula += text;
      else if (inside === 'v' || (inside === 't' && !isPhonetic)) gathered.value += text;
    },
  };
}

export function sharedStrings(name: string, xml: Uint8Array | undefined): string[] {
  const strings: string[] = [];
  const { gathered, open, close, text } = textGatherer();
  const closeItem = (name: string): void => {
    close(name);
    if (name !== 'si') return;
    strings.push(csvField(gathered.value));
    gathered.value = '';
  };
  assertRoom(name, xml?.length ?? 0);
  if (xml) walkXml(xml, { open, close: closeItem, text });
  return strings;
}

function fieldOf(
  { t: type, s: style }: Attributes,
  value: string,
  formula: string | undefined,
  lookups: Lookups,
): string {
  // A program that can't compute leaves a formula without its result. An empty cell would hide that.
  if (value === '') return formula === undefined || type === 'str' ? '' : csvField(`=${formula}`);
  if (type === 's') {
    if (!(Number(value) in lookups.strings)) throw new Error('a cell refers to a text that is not there');
    return lookups.strings[Number(value)];
  }
  if (type === 'b') return value === '0' || value === 'false' ? 'FALSE' : 'TRUE';
  if ((type && type !== 'n') || !Number.isFinite(Number(value))) return csvField(value);
  return (lookups.spellers[Number(style ?? 0)] ?? String)(Number(value));
}

/** The position of the column in a reference such as `AB7`. */
function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 0x41; at++)
    column = column * 26 + (reference.charCodeAt(at) & 0x1f);
  return column - 1;
}

/** A sheet as UTF-8 CSV with a record for each of its rows, from its first filled column to its last. */
export function sheetAsCsv(name: string, xml: Uint8Array, lookups: Lookups): Uint8Array {
  // Only filled cells are kept, as pairs of a column and a field, until the size of the whole is known to be sound.
  const rows: (number | string)[][] = [];
  let [row, column, first, last, characters, filledRows] = [-1, -1, Infinity, -1, 0, 0];
  let cell: Attributes = {};
  assertRoom(name, xml.length);
  const { gathered, open, close, text } = textGatherer();
  walkXml(xml, {
    text,
    open(tag, attributes) {
      open(tag);
      if (tag === 'row') {
        row = Number(attributes().r ?? row + 2) - 1;
        column = -1;
        if (!(row >= 0 && row < ROWS_OF_A_SHEET)) throw new Error('a row is beyond the last of a sheet');
      } else if (tag === 'c') {
        cell = attributes();
        column = cell.r ? columnOf(cell.r) : column + 1;
        gathered.value = '';
        gathered.formula = undefined;
      }
    },
    close(tag) {
      close(tag);
      const field = tag === 'c' && fieldOf(cell, gathered.value, gathered.formula, lookups);
      if (!field) return;
      if (!rows[row]) filledRows++;
      rows[row] ??= [];
      rows[row].push(column, field);
      first = Math.min(first, column);
      last = Math.max(last, column);
      characters += field.length;
      assertColumnCount(name, last - first + 1);
      assertTableSize(name, filledRows, filledRows * (last - first + 1));
      assertExpandable(name, characters);
    },
  });
  return encodeRows('', rows.length, (at) => {
    if (!rows[at]) return '\n';
    const fields = new Array(last - first + 1).fill('');
    for (let pair = 0; pair < rows[at].length; pair += 2)
      fields[(rows[at][pair] as number) - first] = rows[at][pair + 1];
    return `${fields.join(',')}\n`;
  });
}
