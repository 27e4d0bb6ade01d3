import type { CellType } from '../layout.js';

/** As Python, JSON, DuckDB, PostgreSQL, R and Spark print a list. */
const PRINTED_LIST = /^(?:\[(.*)\]|\{(.*)\}|(?:c|list|array|WrappedArray|ArraySeq)?\((.*)\))$/is;
const ITEM = /\s*(?:u?'((?:[^'\\]|\\.)*)'|"((?:[^"\\]|\\.)*)"|([^,]+))/gs;

const unescaped = (text: string): string =>
  text.replace(/\\(?:u([\da-f]{4})|(.))/gis, (_, code, character) =>
    code ? String.fromCharCode(Number.parseInt(code, 16)) : character,
  );

function printedItems(text: string): string[] | undefined {
  const inside = PRINTED_LIST.exec(text)?.slice(1).join('');
  if (inside === undefined) return undefined;
  return [...inside.matchAll(ITEM)]
    .filter(([, , , bare]) => !/^(nan|none|null|na)\s*$/i.test(bare ?? ''))
    .map(([, single, double, bare]) => bare ?? unescaped(single ?? double));
}

/** Several texts in one cell, however the list was printed. It stays text: the items, with `separator` between. */
export function textList(separator: string, expected = 'a list'): CellType {
  const mark = separator.replace(/[^\w\s]/g, '\\$&');
  const otherMarks = [';', '|', ','].filter((other) => other !== separator);
  const joined = (items: string[]): string =>
    items
      .flatMap((item) => item.split(separator))
      .map((item) => item.trim())
      .filter(Boolean)
      .join(separator);
  return {
    expected,
    takesAnyText: true,
    published: {
      pattern: new RegExp(
        `^(?!.*(^${mark}|${mark}$|${mark}${mark}|\\s${mark}|${mark}\\s|[\\]})]$|[${otherMarks.join('')}]))`,
      ),
      foreign: new RegExp(`[^${mark}\\s]`),
    },
    parserFor({ texts, assume }) {
      const plain = texts.filter((text) => !PRINTED_LIST.test(text));
      const occurs = (sign: string) => plain.some((text) => text.includes(sign));
      const found = otherMarks.find(occurs);
      const other = occurs(separator) ? undefined : found;
      if (other) assume(`has no "${separator}", so it is split at "${other}"`);
      else if (found) assume(`is split only at "${separator}", so "${found}" is part of an item`);
      return {
        parse(text) {
          const printed = printedItems(text);
          if (printed) return joined(printed) || null;
          return joined(other ? text.split(other) : [text]) || undefined;
        },
      };
    },
  };
}
