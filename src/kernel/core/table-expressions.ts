import type TS from '@tslab/typescript-for-tslab';
import { op } from 'arquero';
import { ts } from '../compiler.js';
import { nodeAt } from './syntax.js';

const OPERANDS = [2362, 2363, 2365];
const UNKNOWN_NAME = [2304, 2552];
const UNKNOWN_MEMBER = [2339, 2551];

/** Arquero parses such a function and never calls it, so JavaScript's rules don't all hold in it. */
function isTableExpression(node: TS.Node, types: TS.TypeChecker): boolean {
  if (!ts.isArrowFunction(node) && !ts.isFunctionExpression(node)) return false;
  const expected = types.getContextualType(node);
  const choices = expected?.isUnion() ? expected.types : [expected];
  const helper = ts.isCallExpression(node.parent) ? node.parent.expression.getText() : '';
  return (
    choices.some((type) => type?.aliasSymbol?.name.startsWith('TableExprFunc')) ||
    /\b(desc|rolling)$/.test(helper)
  );
}

/** Whether the compiler complains of something that works in an Arquero expression. */
export function isValidArquero(
  { file, start = 0, length = 0, code }: TS.Diagnostic,
  types: TS.TypeChecker,
  earlierCells: () => string[],
): boolean {
  if (!file || ![...OPERANDS, ...UNKNOWN_NAME, ...UNKNOWN_MEMBER].includes(code)) return false;
  const node = nodeAt(file, start + Math.min(length, 1));
  if (!ts.findAncestor(node, (each) => isTableExpression(each, types))) return false;
  // Such as `(d.a > 1) * 100`, or one date less another.
  if (OPERANDS.includes(code)) return true;

  const name = node.getText().replaceAll('$', '\\$');
  const written = (pattern: string) =>
    [file.text, ...earlierCells()].some((text) => RegExp(pattern).test(text));
  const isAdded = written(`add\\w*Function\\(\\s*['"\`]${name}['"\`]`);
  if (UNKNOWN_MEMBER.includes(code)) return isAdded;
  const isCalled = ts.isCallExpression(node.parent) && node.parent.expression === node;
  return isCalled ? isAdded || name in op : written(`\\.params\\(\\s*\\{([^}]*,)?\\s*${name}\\s*:`);
}
