import type TS from '@tslab/typescript-for-tslab';
import { ts } from '../compiler.js';

/** As tslab has them: not strict, and with JSX and decorators. */
export const OPTIONS: TS.CompilerOptions = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.ESNext,
  moduleDetection: ts.ModuleDetectionKind.Force,
  newLine: ts.NewLineKind.LineFeed,
  jsx: ts.JsxEmit.React,
  experimentalDecorators: true,
  esModuleInterop: true,
};

export function parse(source: string): TS.SourceFile {
  // Only in a module is `await (x)` not a call.
  const setExternalModuleIndicator = (file: object) => Object.assign(file, { externalModuleIndicator: true });
  return ts.createSourceFile(
    'cell.ts',
    source,
    { languageVersion: ts.ScriptTarget.Latest, setExternalModuleIndicator },
    true,
  );
}

export function syntaxErrors(source: string): readonly TS.Diagnostic[] {
  return (parse(source) as unknown as { parseDiagnostics: TS.Diagnostic[] }).parseDiagnostics;
}

/** The innermost node that holds an offset, or ends at it. */
export function nodeAt(node: TS.Node, offset: number): TS.Node {
  let inner: TS.Node | undefined;
  node.forEachChild((child) => {
    const isEmpty = child.getStart() >= child.end;
    if (!isEmpty && child.getStart() <= offset && offset <= child.end) inner = child;
  });
  return inner ? nodeAt(inner, offset) : node;
}

/** Every word that could be a name. */
export function wordsOf(code: string): Set<string> {
  return new Set(code.match(/[\p{ID_Start}$_][\p{ID_Continue}$]*/gu));
}

/** The tags of the comments that a cell starts with: tslab's `@module name`, `@jsx` and `@browser`. */
export function tagsOf(source: string): { module?: string; jsx: boolean; browser: boolean } {
  const comments = (ts.getLeadingCommentRanges(source, 0) ?? [])
    .map(({ pos, end }) => source.slice(pos, end))
    .filter((comment) => comment.startsWith('/**'))
    .join('\n');
  return {
    module: /@module[ \t]+(\w+)\s*(?:\*|@)/.exec(comments)?.[1],
    jsx: /@jsx\b/.test(comments),
    browser: /@browser\b/.test(comments),
  };
}

/** A cell that is one object, as in `{ a, b }`, means that object and not a block. */
export function withObjectInBrackets(source: string): string {
  const bare = source.trim();
  if (!bare.startsWith('{') || !bare.endsWith('}')) return source;
  const bracketed = `(${source})`;
  return syntaxErrors(bracketed).length === 0 ? bracketed : source;
}

const UNCLOSED_COMMENT_OR_TEMPLATE = [1010, 1160];
const UNCLOSED_STRING = 1002;

/** The content of Jupyter's `is_complete_reply`. */
export function completeness(source: string): { status: string; indent?: string } {
  const [first] = syntaxErrors(withObjectInBrackets(source));
  if (!first) return { status: 'complete' };
  const isAtEnd = (first.start ?? 0) >= source.trimEnd().length && first.code !== UNCLOSED_STRING;
  if (!isAtEnd && !UNCLOSED_COMMENT_OR_TEMPLATE.includes(first.code)) return { status: 'invalid' };
  // Two empty lines are a console's way out of code that never ends.
  if (/\n\s*\n\s*$/.test(source)) return { status: 'invalid' };
  const line = source.slice(source.lastIndexOf('\n') + 1);
  return { status: 'incomplete', indent: line.replace(/\S.*/, '') + (/[{([]\s*$/.test(line) ? '  ' : '') };
}
