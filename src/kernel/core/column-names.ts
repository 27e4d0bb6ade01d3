import type TS from '@tslab/typescript-for-tslab';
import { Table } from 'arquero';
import { ts } from '../compiler.js';
import { nodeAt, parse } from './syntax.js';

export interface Completions {
  start: number;
  end: number;
  matches: { text: string; type: string }[];
}

/** The notebook's variables, to be looked at and never run. */
export interface Live {
  lookup(name: string): unknown;
  isProxy?(value: unknown): boolean;
}

const JOINS = /^(join|semijoin|antijoin|lookup|cross)/;
const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

const verbOf = ({ expression }: TS.CallExpression): string =>
  ts.isPropertyAccessExpression(expression) ? expression.name.text : '';

/** A variable, or a property of one that is plain data. A getter would be the learner's code. */
function liveValue(node: TS.Node, live: Live): unknown {
  let value: unknown;
  if (ts.isIdentifier(node)) value = live.lookup(node.text);
  else if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) {
    const key = ts.isPropertyAccessExpression(node) ? node.name : node.argumentExpression;
    const isWritten = ts.isPropertyAccessExpression(node) || ts.isLiteralExpression(key);
    const owner = isWritten ? liveValue(node.expression, live) : undefined;
    value = Object.getOwnPropertyDescriptor(owner ?? {}, (key as TS.Identifier).text)?.value;
  }
  return live.isProxy?.(value) ? undefined : value;
}

/** What this cell gives a name before it is used, as in `const cheap = orders.filter(…)`. */
function initializerOf(name: TS.Identifier): TS.Expression | undefined {
  for (let scope = name.parent; scope; scope = scope.parent) {
    const declaration = (ts.isBlock(scope) || ts.isSourceFile(scope) ? [...scope.statements] : [])
      .filter(ts.isVariableStatement)
      .flatMap((statement) => statement.declarationList.declarations)
      .findLast((each) => each.name.getText() === name.text && each.end <= name.pos);
    if (declaration) return declaration.initializer;
  }
  return undefined;
}

/** The columns after a verb, as far as its text tells. In doubt a column stays. */
function columnsAfter(call: TS.CallExpression, before: string[], live: Live): string[] {
  const verb = verbOf(call);
  const entries = call.arguments
    .slice(0, verb === 'derive' ? 1 : undefined)
    .filter(ts.isObjectLiteralExpression)
    .flatMap(({ properties }) => properties.filter(ts.isPropertyAssignment))
    .map(({ name, initializer }) => ({
      key: (name as TS.Identifier).text,
      text: ts.isStringLiteralLike(initializer) ? initializer.text : undefined,
    }));
  if (JOINS.test(verb) && !/^(semi|anti)/.test(verb))
    return [...before, ...columnsOf(call.arguments[0], live)];
  if (['derive', 'rollup', 'groupby'].includes(verb))
    return [...before, ...entries.flatMap(({ key }) => key ?? [])];
  if (verb === 'count') return [...before, entries.find(({ key }) => key === 'as')?.text ?? 'count'];
  if (verb === 'fold') return [...before, 'key', 'value'];
  if (verb !== 'rename' && verb !== 'select') return before;
  return before.map((name) => entries.find(({ key }) => key === name)?.text ?? name);
}

function columnsOf(node: TS.Node | undefined, live: Live): string[] {
  if (!node) return [];
  if (ts.isParenthesizedExpression(node) || ts.isAsExpression(node) || ts.isNonNullExpression(node))
    return columnsOf(node.expression, live);
  if (ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression)) {
    const before = columnsOf(node.expression.expression, live);
    return before.length > 0 ? columnsAfter(node, before, live) : [];
  }
  const written = ts.isIdentifier(node) ? columnsOf(initializerOf(node), live) : [];
  if (written.length > 0) return written;
  const value = liveValue(node, live);
  return value instanceof Table ? Table.prototype.columnNames.call(value) : [];
}

/** The columns of the tables of the nearest call around a node that has any: the verb's own, then one joined to it. */
function tablesAround(node: TS.Node, live: Live): string[][] {
  for (let inner = node; inner.parent; inner = inner.parent) {
    const call = inner.parent;
    if (!ts.isCallExpression(call) || call.expression === inner) continue;
    const own = ts.isPropertyAccessExpression(call.expression)
      ? columnsOf(call.expression.expression, live)
      : [];
    const first = call.arguments[0] === inner ? [] : columnsOf(call.arguments[0], live);
    if (own.length > 0) return JOINS.test(verbOf(call)) ? [own, first] : [own];
    // As in `chart(orders, { … })`.
    if (first.length > 0) return [first];
  }
  return [];
}

/** The columns of `d`, where that is the row of a table expression. */
function columnsOfRow(row: TS.Node, live: Live): string[] {
  const place = (node: TS.Node) =>
    ts.isFunctionLike(node) ? node.parameters.findIndex(({ name }) => name.getText() === row.getText()) : -1;
  const expression = ts.findAncestor(row, (node) => place(node) >= 0);
  if (!expression) return [];
  const tables = tablesAround(expression, live);
  // A join's key, `d => d.a`, may be of either table.
  const isAlone = (expression as TS.ArrowFunction).parameters.length === 1;
  return isAlone ? tables.flat() : (tables[place(expression)] ?? []);
}

function offer(columns: string[], typed: string, write: (name: string) => string): Completions['matches'] {
  return [...new Set(columns)]
    .filter((name) => name.toLowerCase().startsWith(typed.toLowerCase()))
    .map((name) => ({ text: write(name), type: 'column' }));
}

function insideQuotes(text: TS.StringLiteralLike, source: string, cursor: number, live: Live): Completions {
  const { parent } = text;
  const start = text.getStart() + 1;
  const isValue = ts.isBinaryExpression(parent) || ts.isConditionalExpression(parent);
  const columns = ts.isElementAccessExpression(parent)
    ? columnsOfRow(parent.expression, live)
    : isValue
      ? []
      : tablesAround(text, live).flat();
  const quote = RegExp(`[\\\\${source[start - 1]}]`, 'g');
  const matches = offer(columns, source.slice(start, cursor), (name) => name.replace(quote, '\\$&'));
  return { start, end: text.isUnterminated ? cursor : text.end - 1, matches };
}

function afterDot(
  access: TS.PropertyAccessExpression,
  source: string,
  cursor: number,
  live: Live,
): Completions {
  const typed = /[\p{ID_Continue}$]*$/u.exec(source.slice(0, cursor))?.[0] ?? '';
  const start = cursor - typed.length;
  const plain = offer(columnsOfRow(access.expression, live), typed, (name) => name);
  if (plain.every(({ text }) => IDENTIFIER.test(text))) return { start, end: cursor, matches: plain };
  // A name with a space takes the dot's place, as `['Last Updated']`.
  const written = (name: string) =>
    IDENTIFIER.test(name) ? `.${name}` : `['${name.replace(/['\\]/g, '\\$&')}']`;
  return {
    start: start - 1,
    end: cursor,
    matches: plain.map((each) => ({ ...each, text: written(each.text) })),
  };
}

/** The column names that fit at the cursor, from the live table that the chain starts with. */
export function completeColumn(source: string, cursor: number, live: Live): Completions | undefined {
  const isAfterDot = source[cursor - 1] === '.';
  // Without a name after it, the dot would take the next line's first word.
  const file = parse(isAfterDot ? `${source.slice(0, cursor)}_${source.slice(cursor)}` : source);
  const node = nodeAt(file, cursor);
  let found: Completions | undefined;
  if (
    ts.isStringLiteralLike(node) &&
    node.getStart() < cursor &&
    (cursor < node.end || node.isUnterminated)
  ) {
    found = insideQuotes(node, source, cursor, live);
    if (isAfterDot && !node.isUnterminated) found.end--;
  } else if (node.parent && ts.isPropertyAccessExpression(node.parent) && node.parent.name === node) {
    found = afterDot(node.parent, source, cursor, live);
  }
  return found?.matches.length ? found : undefined;
}
