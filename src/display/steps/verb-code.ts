import { type AnyNode, type CallExpression, parseExpressionAt } from 'acorn';
import { simple } from 'acorn-walk';
import { argumentsSource } from '../../table/call-source.js';
import type { VerbCall } from '../../table/record-verbs.js';
import { isTable } from '../../table/values.js';

const LINE_LENGTH = 48;

/** A step's text, read for the names of its parameters and the code of its verbs. */
export class StepText {
  /** By position. One that is no plain name is left empty. */
  readonly parameters: string[] = [];
  private readonly text: string;
  /** The method calls, in the order in which they run. */
  private readonly sites: CallExpression[] = [];
  private next = 0;

  constructor(step: unknown) {
    this.text = String(step);
    const tree = parsed(this.text);
    if (!tree || !('params' in tree)) return;
    this.parameters = tree.params.map((parameter) => (parameter.type === 'Identifier' ? parameter.name : ''));
    simple(tree, { CallExpression: (node) => void this.sites.push(node) });
  }

  /**
   * The code of each call in turn, such as `.dedupe('App')`. A verb that another function called for the
   * step is written out from its arguments.
   */
  codeOf(call: VerbCall, nameOf: (table: unknown) => string): string {
    const later = [...this.sites.slice(this.next), ...this.sites.slice(0, this.next)];
    const site = later.find((each) => this.isSiteOf(each, call));
    if (site?.callee.type !== 'MemberExpression') return writtenOut(call, nameOf);
    this.next = this.sites.indexOf(site) + 1;
    return dedented(`.${this.text.slice(site.callee.property.start, site.end)}`);
  }

  private isSiteOf({ callee, arguments: written }: CallExpression, { verb, args }: VerbCall): boolean {
    if (callee.type !== 'MemberExpression' || this.textOf(callee.property) !== verb) return false;
    return this.couldGiveAll(written, args);
  }

  private couldGiveAll(nodes: (AnyNode | null)[], values: unknown[]): boolean {
    if (nodes.some((node) => node?.type === 'SpreadElement')) return true;
    return nodes.length === values.length && nodes.every((node, at) => this.couldGive(node, values[at]));
  }

  /** Tells a table's `filter` or `join` from an array's, and one use of a verb from another. */
  private couldGive(node: AnyNode | null, value: unknown): boolean {
    switch (node?.type) {
      case 'Literal':
        return String(node.value) === String(value);
      case 'ArrowFunctionExpression':
      case 'FunctionExpression':
        return this.textOf(node) === String(value);
      case 'ArrayExpression':
        return Array.isArray(value) && this.couldGiveAll(node.elements, value);
      case 'ObjectExpression':
        return node.properties.every((each) => {
          if (each.type !== 'Property' || each.computed) return true;
          const key = each.key.type === 'Literal' ? String(each.key.value) : this.textOf(each.key);
          return key in Object(value) && this.couldGive(each.value, Object(value)[key]);
        });
      case 'CallExpression':
        return (
          isTable(value) ||
          !/^(desc|op\.\w+)$/.test(this.textOf(node.callee)) ||
          node.arguments.some((each) => each.type !== 'Literal') ||
          squeezed(this.textOf(node)) === squeezed(argumentsSource([value]))
        );
      default:
        return true;
    }
  }

  private textOf({ start, end }: AnyNode): string {
    return this.text.slice(start, end);
  }
}

const squeezed = (code: string): string => code.replace(/[\s'",\\]/g, '');

function parsed(text: string): AnyNode | undefined {
  try {
    return parseExpressionAt(text, 0, { ecmaVersion: 'latest' });
  } catch {
    // A method, or a bound function.
    return undefined;
  }
}

function writtenOut({ verb, args }: VerbCall, nameOf: (table: unknown) => string): string {
  const code = dedented(`.${verb}(${argumentsSource(args, nameOf)})`);
  const [only] = args;
  const isLongObject = code.length > LINE_LENGTH && args.length === 1 && code.startsWith(`.${verb}({ `);
  if (!isLongObject) return code;
  const entries = Object.entries(only as object).map(([key, value]) =>
    dedented(argumentsSource([{ [key]: value }], nameOf).slice(2, -2)).replaceAll('\n', '\n  '),
  );
  return `.${verb}({\n${entries.map((entry) => `  ${entry},\n`).join('')}})`;
}

/** Code that was cut out from the middle of a line, without the indentation of its surroundings. */
function dedented(code: string): string {
  const [first, ...lines] = code.split(/\r?\n/);
  const indent = Math.min(...lines.filter((line) => line.trim()).map((line) => line.search(/\S/)));
  const hanging = /^\s*[)\]}]/.test(lines.at(-1) ?? '') ? '' : '  ';
  return [first, ...lines.map((line) => hanging + line.slice(indent))].join('\n');
}
