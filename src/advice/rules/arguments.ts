import { ColumnTable } from 'arquero';
import { keyCode, stringCode } from '../../table/as-code.js';
import { nearestName } from '../../table/nearest-name.js';
import { noSuchColumn } from '../columns.js';
import { isJoin } from '../slots.js';
import {
  entriesOf,
  type Fix,
  firstOf,
  fix,
  isFunction,
  itemsOf,
  keyOf,
  literalOf,
  type Node,
  resultOf,
  textOf,
} from '../syntax.js';
import { linkInstead, type TableUse, tableAt } from '../table-uses.js';

/** Finds one kind of fault in a call of a verb. */
export type VerbRule = (use: TableUse) => Fix | undefined;

const JOINS: Record<string, string> = {
  inner: 'join',
  left: 'join_left',
  right: 'join_right',
  outer: 'join_full',
  full: 'join_full',
  semi: 'semijoin',
  anti: 'antijoin',
};

function instead(use: TableUse, problem: string, link: string): Fix {
  return { at: use.member.property, problem, edits: [linkInstead(use, link)] };
}

/** The sort keys that `(a, b) => b.x - a.x || a.y.localeCompare(b.y)` stands for. */
function keysOfComparator({ code }: TableUse, comparator: Node): string[] | undefined {
  if (!isFunction(comparator) || comparator.params.length !== 2) return undefined;
  const rows = comparator.params.map((row) => code.text(row));
  const keysOf = (node?: Node): (string | undefined)[] => {
    if (node?.type === 'LogicalExpression') return [...keysOf(node.left), ...keysOf(node.right)];
    const reads = (node ? code.within(node) : [])
      .filter((each) => each.type === 'MemberExpression')
      .filter(({ object }) => rows.includes(code.text(object)));
    const [first, second] = reads.toSorted((a, b) => a.start - b.start);
    const isPlain =
      node?.type === 'CallExpression' || (node?.type === 'BinaryExpression' && node.operator === '-');
    if (
      !isPlain ||
      reads.length !== 2 ||
      keyOf(first) !== keyOf(second) ||
      code.text(first) === code.text(second)
    )
      return [undefined];
    const name = stringCode(keyOf(first) ?? '');
    return [code.text(first.object) === rows[0] ? name : `desc(${name})`];
  };
  const keys = keysOf(resultOf(comparator));
  return keys.every((key) => key !== undefined) ? keys : undefined;
}

/** Whether an argument asks for a descending order. Nothing if it is no direction at all. */
function isDescending(node: Node, { columns }: TableUse): boolean | undefined {
  const value = literalOf(node);
  if (typeof value === 'boolean') return !value;
  if (value === -1) return true;
  if (typeof value === 'string' && /^(asc|desc)(ending)?$/i.test(value))
    return columns && !columns.column(value) ? /^d/i.test(value) : undefined;
  const [[option = '', setting] = []] = entriesOf(node);
  if (typeof literalOf(setting) !== 'boolean') return undefined;
  return /^(desc(ending)?|reverse)$/.test(option)
    ? Boolean(literalOf(setting))
    : /^asc(ending)?$/.test(option)
      ? !literalOf(setting)
      : undefined;
}

const sortOrder: VerbRule = (use) => {
  const { code, name, args, columns } = use;
  if (name !== 'orderby' || args.length === 0) return undefined;
  const compared = keysOfComparator(use, args[0]);
  if (compared)
    return instead(
      use,
      '`orderby` takes the keys to sort by, not a function that compares two rows.',
      `orderby(${compared.join(', ')})`,
    );
  const directed = (key: string, descending?: boolean) => (descending ? `desc(${key})` : key);
  let keys: string[] = [];
  let hasDirection = false;
  for (const [at, arg] of args.entries()) {
    const descending = at > 0 ? isDescending(arg, use) : undefined;
    const [, minus, column = '', word] = /^(-)?(.*?)(?: (asc|desc))?$/is.exec(textOf(arg) ?? '') ?? [];
    const byKey = entriesOf(arg).map(
      ([key, value]) => [key, literalOf(value) === 1 ? false : isDescending(value, use)] as const,
    );
    if (descending !== undefined) {
      const count = itemsOf(args[at - 1]).length;
      keys = keys.map((key, place) => directed(key, descending && place >= keys.length - count));
    } else if ((minus || word) && columns?.column(column) && !columns.column(textOf(arg) as string)) {
      keys.push(directed(stringCode(column), word?.toLowerCase() !== 'asc'));
    } else if (byKey.length > 0 && byKey.every(([key, way]) => way !== undefined && columns?.column(key))) {
      keys.push(...byKey.map(([key, way]) => directed(stringCode(key), way)));
    } else {
      keys.push(...itemsOf(arg).map((key) => code.text(key)));
      continue;
    }
    hasDirection = true;
  }
  const problem = '`orderby` takes only keys, and sorts upwards. `desc` around a key turns it round.';
  return hasDirection ? instead(use, problem, `orderby(${keys.join(', ')})`) : undefined;
};

const joinOptions: VerbRule = (use) => {
  const { code, name, args, columns } = use;
  if (!isJoin(name) || args.length < 2) return undefined;
  const options = new Map(
    args
      .slice(1)
      .flatMap(entriesOf)
      .filter(([, value]) => !isFunction(value)),
  );
  const how = textOf(options.get('how') ?? args[2])?.replace(/^left_?(?=semi|anti)|(?<=.)_?outer$/, '');
  const [left, right] = [options.get('left_on'), options.get('right_on')];
  const pair = left && right ? `[${code.text(left)}, ${code.text(right)}]` : undefined;
  const on = options.get('on');
  if (on || pair || Object.hasOwn(JOINS, how ?? '')) {
    const given = on ?? (args[1].type === 'ObjectExpression' ? undefined : args[1]);
    const keys =
      pair ?? (given?.type === 'ArrayExpression' ? `[${code.text(given)}]` : given && code.text(given));
    const link = `${JOINS[how ?? ''] ?? name}(${[code.text(args[0]), keys].filter(Boolean).join(', ')})`;
    return instead(
      use,
      'Each kind of join is a verb of its own, which takes the other table and then the key.',
      link,
    );
  }
  // ['a', 'b'] pairs the left a with the right b. Spark and pandas read it as two keys.
  const keys = args[1].type === 'ArrayExpression' ? args[1].elements.map(textOf) : [];
  const other = tableAt(code, args[0])?.columns;
  if (
    keys.length < 2 ||
    !columns ||
    !other ||
    !keys.every((key) => key && columns.column(key) && other.column(key))
  )
    return undefined;
  const theirs = new Set(other.array(keys[1] as string) as unknown[]);
  const pairsUp =
    keys.length === 2 &&
    (keys[0] === keys[1] || (columns.array(keys[0] as string) as unknown[]).some((key) => theirs.has(key)));
  if (pairsUp || columns.numRows() === 0 || other.numRows() === 0) return undefined;
  const problem = `This would match the left table's ${keys[0]} with the right table's ${keys[1]}. Several keys go in a list of their own.`;
  return fix(args[1], problem, `[${code.text(args[1])}]`);
};

/** A bare function among column names is called with the table, not with a row. */
const unnamedExpression: VerbRule = ({ code, name, args }) => {
  if (!/^(groupby|dedupe|select|derive|rollup|unroll)$/.test(name ?? '')) return undefined;
  const makesColumns = name === 'derive' || name === 'rollup';
  return firstOf(makesColumns ? args.slice(0, 1) : args, (arg) => {
    if (makesColumns && textOf(arg) !== undefined && args[1]) {
      const problem = `\`${name}\` takes an object, with a name for each new column.`;
      const text = `{ ${keyCode(textOf(arg) as string)}: ${code.text(args[1])} }`;
      return { at: arg, problem, edits: [{ start: arg.start, end: args[1].end, text }] };
    }
    const isOpCall =
      arg.type === 'CallExpression' &&
      arg.callee.type === 'MemberExpression' &&
      code.arqueroNameOf(arg.callee.object) === 'op';
    if (makesColumns && isOpCall)
      return fix(arg, 'The new column needs a name.', `{ ${keyOf(arg.callee)}: ${code.text(arg)} }`);
    if (!isFunction(arg) || !arg.params[0]) return undefined;
    const result = resultOf(arg);
    const isColumn = (node: Node) =>
      node.type === 'MemberExpression' &&
      code.text(node.object) === code.text(arg.params[0]) &&
      keyOf(node) !== undefined &&
      !((keyOf(node) as string) in ColumnTable.prototype);
    if (!makesColumns && !code.within(arg.body).some(isColumn)) return undefined;
    const problem = `Arquero would not call this function with a row. \`${name}\` takes ${makesColumns ? '' : "a column's name, or "}an object of named expressions.`;
    if (result && isColumn(result) && !makesColumns)
      return fix(arg, problem, stringCode(keyOf(result) as string));
    if (name === 'select')
      return fix(
        arg,
        '`select` takes the names of columns. Compute new ones with `derive({ name: d => … })`.',
      );
    const fields = entriesOf(result).map(
      ([key, value]) => `${keyCode(key)}: ${code.text(arg.params[0])} => ${code.text(value)}`,
    );
    return fix(
      arg,
      problem,
      `{ ${fields.join(', ') || `${makesColumns ? 'value' : 'key'}: ${code.text(arg)}`} }`,
    );
  });
};

const renameOptions: VerbRule = (use) => {
  const { code, name, args, columns } = use;
  if (name !== 'rename') return undefined;
  const [from, to] = args.map(textOf);
  const nested = entriesOf(args[0]).find(
    ([key, value]) => key === 'columns' && value.type === 'ObjectExpression',
  )?.[1];
  const isPair =
    args.length === 2 && from !== undefined && to !== undefined && columns && !columns.column(to);
  const names = nested ? code.text(nested) : isPair ? `{ ${keyCode(from)}: ${stringCode(to)} }` : undefined;
  return names === undefined
    ? undefined
    : instead(use, '`rename` takes one object, from old names to new ones.', `rename(${names})`);
};

const misspeltName: VerbRule = ({ code, name = '', args, columns }) => {
  if (!columns) return undefined;
  const namesColumns = /^(select|groupby|orderby|dedupe|rename)$/.test(name);
  const first = /^(array|get|getter|values|unroll|fold|spread|pivot|relocate)$/.test(name)
    ? args.slice(0, 1)
    : [];
  const key = (isJoin(name) || name === 'lookup') && textOf(args[1]) !== undefined ? [args[1]] : [];
  const check = (node: Node, isOptional = false): Fix | undefined => {
    if (node.type === 'CallExpression') {
      const helper = code.arqueroNameOf(node.callee);
      return helper === 'desc' || helper === 'not'
        ? firstOf(node.arguments.flatMap(itemsOf), (each) => check(each, helper === 'not'))
        : undefined;
    }
    if (node.type === 'ObjectExpression' && /^(select|rename|impute)$/.test(name)) {
      const old = node.properties.find(
        (each) => keyOf(each) !== undefined && !columns.column(keyOf(each) as string),
      );
      return old?.type === 'Property' && !old.shorthand && literalOf(old.value) !== ''
        ? noSuchColumn(columns, keyOf(old) as string, old.key, keyCode)
        : undefined;
    }
    const written = textOf(node);
    if (written === undefined || columns.column(written)) return undefined;
    if (written === '*') return fix(node, 'Every column is `all()`.', 'all()');
    if (isOptional && !nearestName(written, columns.columnNames()).isNear) return undefined;
    return noSuchColumn(columns, written, node, stringCode);
  };
  return firstOf(
    [...(namesColumns ? args : first), ...key, ...(name === 'impute' ? args.slice(0, 1) : [])].flatMap(
      itemsOf,
    ),
    (node) => check(node),
  );
};

export const ARGUMENT_RULES = [sortOrder, joinOptions, unnamedExpression, renameOptions, misspeltName];
