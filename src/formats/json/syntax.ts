import { quoted } from '../../text.js';

/** Where `JSON.parse` stopped, from its message: some give a position, and the others a piece of the text. */
export function jsonFault(text: string, message: string): { lines: number; what: string } {
  const position = /position (\d+)/.exec(message)?.[1];
  const [, cut, piece] = /, (\.\.\.)?"(.*)"(?:\.\.\.)? is not valid JSON/s.exec(message) ?? [];
  const found = piece === undefined ? -1 : text.indexOf(piece);
  const at = position ? Number(position) : found < 0 ? text.length : found + (cut ? 10 : 0);
  const lines = text.slice(0, at).trimEnd().split('\n').length - 1;
  if (at >= text.trimEnd().length) return { lines, what: 'since it ends too soon' };
  return {
    lines: text.slice(0, at).split('\n').length - 1,
    what: `near ${quoted(
      text
        .slice(Math.max(0, at - 15), at + 15)
        .replace(/\s+/g, ' ')
        .trim(),
    )}`,
  };
}
