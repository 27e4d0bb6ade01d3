import type { AnyNode, ForOfStatement, VariableDeclaration } from 'acorn';
import { ancestor } from 'acorn-walk';
import type MagicString from 'magic-string';
import { ts } from '../compiler.js';
import { parse } from './syntax.js';
import { KERNEL, Transpiled } from './transpile.js';

const isInFunction = (path: AnyNode[]): boolean =>
  path.some(({ type }) => type.includes('Function') || type === 'StaticBlock');

/** `const a = 1, b` becomes `void (a = 1, b = void 0)`, which sets the notebook's variables. */
function assignInstead(text: MagicString, node: VariableDeclaration, parent: AnyNode): void {
  const { declarations, kind, start } = node;
  const isInLoopHead = parent.type.startsWith('For') && (parent as ForOfStatement).body !== node;
  text.update(start, start + kind.length, isInLoopHead ? '' : 'void (');
  if (isInLoopHead) return;
  for (const { init, end } of declarations) if (!init && kind !== 'var') text.appendLeft(end, ' = void 0');
  text.appendLeft((declarations.at(-1) as AnyNode).end, ')');
}

/** `for await (const x of xs) body` becomes a plain loop that waits for each value, and for the end. */
function unrollForAwait(text: MagicString, loop: ForOfStatement, path: AnyNode[]): void {
  const { left, right, body, start } = loop;
  const outermost = path.findLast((_, at) => path[at - 1]?.type !== 'LabeledStatement') as AnyNode;
  const isDeclared = left.type === 'VariableDeclaration' && left.kind !== 'var';
  const take = `${text.slice(left.start, left.end)} = __loop.value`;
  text.overwrite(start, right.start, 'for (__loop.start(');
  text.update(
    right.end,
    body.start,
    `); yield [${start}, __loop.next()]; ) { ${isDeclared ? take : `(${take})`}; `,
  );
  text.prependRight(outermost.start, `{ const __loop = ${KERNEL}.loop(); try { `);
  text.appendLeft(body.end, ` } } finally { if (__loop.isOpen) yield [${start}, __loop.close()]; } }`);
}

/**
 * Compiles a cell to the body of a generator. It yields where the cell awaits, returns the last value, and
 * declares nothing: all cells share their top-level variables, so each sees the latest.
 */
export function compileCell(source: string): Transpiled {
  const cell = new Transpiled(source, 'cell.ts', true);
  const { text, tree } = cell;
  const statements = tree.body.flatMap((node): AnyNode[] => {
    if (node.type === 'ImportDeclaration') return [];
    if (!node.type.startsWith('Export')) return [node];
    const { declaration } = node as { declaration?: AnyNode };
    cell.remove({ start: node.start, end: declaration?.start ?? node.end });
    return declaration ? [declaration] : [];
  });

  // Inner nodes come first, so each edit goes around those that are already made.
  ancestor(tree, {
    AwaitExpression({ start, end }, _, path) {
      if (isInFunction(path as AnyNode[])) return;
      text.update(start, start + 'await'.length, `(yield [${start},`).appendLeft(end, '])');
    },
    ThrowStatement({ start, argument }, _, path) {
      if (isInFunction(path as AnyNode[])) return;
      text
        .update(start, start + 'throw'.length, `throw ${KERNEL}.thrown(${start}, (`)
        .appendLeft(argument.end, '))');
    },
    VariableDeclaration(node, _, path) {
      const isShared = node.kind === 'var' ? !isInFunction(path as AnyNode[]) : statements.includes(node);
      if (isShared) assignInstead(text, node, path.at(-2) as AnyNode);
    },
    ForOfStatement(node, _, path) {
      if (node.await && !isInFunction(path as AnyNode[])) unrollForAwait(text, node, path as AnyNode[]);
    },
  });

  const firstOther = statements.find(({ type }) => type !== 'FunctionDeclaration');
  for (const node of statements) {
    if (node.type !== 'FunctionDeclaration' && node.type !== 'ClassDeclaration') continue;
    text.prependRight(node.start, node.id ? `${node.id.name} = ` : 'void ').appendLeft(node.end, ';');
    const isHoisted = node.type === 'FunctionDeclaration' && firstOther && firstOther.start < node.start;
    if (isHoisted) text.move(node.start, node.end, firstOther.start);
  }
  // An enum, too, ends in an expression once it is compiled.
  const written = parse(source).statements.findLast((node) => !ts.isEmptyStatement(node));
  const last = statements.findLast(({ type }) => type === 'ExpressionStatement');
  if (written && last && ts.isExpressionStatement(written)) text.prependRight(last.start, 'return ');
  return cell;
}
