import { inspect } from 'node:util';
import type { Diagnostic } from 'tslab/dist/converter.js';
import { adviceFor, withWholeColumnName } from '../advice/error-advice.js';
import { printable } from '../text.js';
import { type Position, sourceLine } from './source-line.js';

/** The content of Jupyter's `error` message. */
export interface CellError {
  ename: string;
  evalue: string;
  traceback: string[];
}

export interface Cell {
  /** The number in its prompt. */
  count: number;
  source: string;
  compiled: string;
}

const MAX_PLACES = 5;

/** What stack traces call a cell. Its compiled code starts on the script's second line. */
export const scriptName = (count: number): string => `notebook-cell-${count}`;
const FRAME = /notebook-cell-(\d+):(\d+):(\d+)/g;

function place({ count, source }: Cell, line: number): string {
  return `Cell [${count}], line ${line + 1}:  ${printable((source.split(/\r?\n/)[line] ?? '').trim())}`;
}

function cellError(ename: string, message: string, places: string[], more: string[] = []): CellError {
  const evalue = message.split('\n').map(printable).join('\n');
  const advice = adviceFor(evalue);
  const traceback = [
    ...places,
    `\x1b[1;31m${ename}\x1b[0m: ${evalue}`,
    ...more,
    ...(advice ? [`What to do: ${advice}`] : []),
  ];
  return { ename, evalue, traceback };
}

export function compileError(cell: Cell, diagnostics: Diagnostic[]): CellError {
  const where = ({ fileName, start }: Diagnostic) =>
    fileName ? `${fileName}, line ${start.line + 1}` : place(cell, start.line);
  const [first, ...others] = diagnostics;
  const more = others.slice(0, MAX_PLACES).flatMap((other, at) => {
    const samePlace = other.start.offset === diagnostics[at].start.offset;
    return [...(samePlace ? [] : [where(other)]), `  ${other.messageText}`];
  });
  // TypeScript numbers its syntax errors from 1000 to 1999.
  return cellError(first.code < 2000 ? 'SyntaxError' : 'TypeError', first.messageText, [where(first)], more);
}

/** A thrown value, with the lines of the notebook's own cells and none of the kernel's. */
export function thrownError(
  thrown: unknown,
  cell: Cell,
  cells: Map<number, Cell>,
  lastAwait?: Position,
): CellError {
  const error = thrown as Partial<NodeJS.ErrnoException> | null | undefined;
  if (error?.code === 'ERR_SCRIPT_EXECUTION_INTERRUPTED' || error?.message === 'Interrupted asynchronously') {
    return cellError('Interrupted', 'The cell was stopped. What earlier cells defined is still there.', []);
  }
  const frames = [...String(error?.stack ?? '').matchAll(FRAME)].map(([, count, line, column]) => ({
    cell: cells.get(Number(count)),
    at: { line: Number(line) - 2, column: Number(column) - 1 },
  }));
  if (lastAwait && !frames.some((frame) => frame.cell === cell)) frames.push({ cell, at: lastAwait });
  const places = frames.slice(0, MAX_PLACES * 4).flatMap(({ cell: its, at }) => {
    // The last line only calls the function that tslab wraps a cell in.
    if (!its || at.line < 0 || at.line >= its.compiled.split('\n').length) return [];
    const line = sourceLine(its.source, its.compiled, at);
    return line === undefined ? [] : [place(its, line)];
  });
  // Arquero's own note on closures is replaced by the advice.
  const message =
    typeof error?.message === 'string'
      ? error.message.replace(/\nNote: Table expressions.*/s, '')
      : inspect(thrown);
  return cellError(
    String(error?.name ?? 'Error'),
    withWholeColumnName(message, places.join('\n')),
    [...new Set(places)].slice(0, MAX_PLACES).reverse(),
  );
}
