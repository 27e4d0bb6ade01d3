import type { Node } from '@tslab/typescript-for-tslab';
import { ts } from './tslab.js';

/** The global through which a rewritten cell reaches `runAwaiting`. */
export const AWAITING_RUNNER = '__runAwaitingCell';

interface Edit {
  start: number;
  end: number;
  text: string;
}

function nodesOf(code: string): Node[] {
  const nodes: Node[] = [];
  const visit = (node: Node): void => {
    nodes.push(node);
    ts.forEachChild(node, visit);
  };
  // Only in a module is `await (x)` not a call.
  visit(ts.createSourceFile('cell.ts', `${code}\n;export {};`, ts.ScriptTarget.Latest, true));
  return nodes;
}

/** No edit adds a line, so line numbers stay true. */
function edited(code: string, edits: Edit[]): string {
  return edits
    .toSorted((a, b) => b.start - a.start || b.end - a.end)
    .reduce((result, { start, end, text }) => result.slice(0, start) + text + result.slice(end), code);
}

const insertion = (at: number, text: string): Edit => ({ start: at, end: at, text });

/** Writes `{ k }` as `{ k: k }`, since tslab finds an earlier cell's `k` only in the long form. */
export function expandShorthands(source: string): string {
  const shorthands = nodesOf(source).filter(ts.isShorthandPropertyAssignment);
  return edited(
    source,
    shorthands.map(({ name }) => insertion(name.end, `: ${name.text}`)),
  );
}

/**
 * After `params({ k })`, an Arquero expression may say just `k`. tslab compiles an earlier cell's `k` to
 * `exports.k`, which Arquero refuses, so this puts the bare name back inside arrow functions.
 */
export function restoreParameterNames(compiled: string): string {
  const nodes = nodesOf(compiled);
  const parameters = nodes
    .filter(ts.isPropertyAssignment)
    .filter(({ name, initializer, parent }) => {
      const call = parent.parent;
      const isParams = ts.isCallExpression(call) && call.expression.getText().endsWith('.params');
      return isParams && initializer.getText() === `exports.${name.getText()}`;
    })
    .map(({ name }) => name.getText());
  // A name that this cell also declares or assigns must keep going through `exports`.
  const names = [...new Set(parameters)].filter(
    (name) =>
      !new RegExp(
        `(let|const|var|function) ${name}\\b|exports\\.${name}(\\+\\+|--| [^ =!<>]*= )|(\\+\\+|--)exports\\.${name}\\b`,
      ).test(compiled),
  );
  const uses = nodes
    .filter(ts.isPropertyAccessExpression)
    .filter(
      (node) =>
        names.some((name) => node.getText() === `exports.${name}`) &&
        ts.findAncestor(node, ts.isArrowFunction),
    );
  if (uses.length === 0) return compiled;
  const edits = uses.map((node) => ({ start: node.getStart(), end: node.end, text: node.name.text }));
  return `const { ${names.join(', ')} } = exports; ${edited(compiled, edits)}`;
}

function topLevelNodes(code: string): Node[] {
  return nodesOf(code).filter((node) => !ts.findAncestor(node, ts.isFunctionLike));
}

/** tslab overlooks an `await` that has a bracket after it. */
export function hasTopLevelAwait(compiled: string): boolean {
  return topLevelNodes(compiled).some(ts.isAwaitExpression);
}

/**
 * Turns a cell with top-level `await` into a generator for `runAwaiting`. Each `await` also passes on its
 * line, since a rejected promise's stack does not lead back to the cell.
 */
export function awaitsToYields(compiled: string): string | undefined {
  const topLevel = topLevelNodes(compiled);
  if (topLevel.some((node) => ts.isForOfStatement(node) && node.awaitModifier)) return undefined;
  const edits = topLevel.filter(ts.isAwaitExpression).flatMap((node) => {
    const { line, character } = node.getSourceFile().getLineAndCharacterOfPosition(node.getStart());
    return [
      {
        start: node.getStart(),
        end: node.getStart() + 'await'.length,
        text: `(yield [${line}, ${character},`,
      },
      insertion(node.end, '])'),
    ];
  });
  return edited(compiled, edits);
}
