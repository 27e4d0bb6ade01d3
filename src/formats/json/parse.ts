import { fitsNumber } from '../detect/exact-numbers.js';

const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*|NaN|-?Infinity/g;
const MAY_LOSE = /[\d.]{16}|\d[eE][+-]?\d{3}|NaN|Infinity/;

/** Like `JSON.parse`, but a number that would lose digits is text, and so are Python's bare NaN and Infinity. */
export function parseJson(text: string): unknown {
  if (!MAY_LOSE.test(text)) return JSON.parse(text);
  return JSON.parse(
    text.replace(TOKEN, (token) =>
      token[0] === '"' || (/\d/.test(token) && fitsNumber(token)) ? token : `"${token}"`,
    ),
  );
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
