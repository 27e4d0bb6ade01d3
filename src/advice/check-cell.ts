import { tsPlugin } from '@sveltejs/acorn-typescript';
import { Parser } from 'acorn';
import type { Surroundings } from './code.js';
import { review } from './review.js';

const TypeScriptParser = Parser.extend(tsPlugin());

export const parseTypeScript = (source: string) =>
  TypeScriptParser.parse(source, { ecmaVersion: 'latest', sourceType: 'module', locations: true });

/** Throws a `Refusal` for a cell in which Arquero would fail or be silently wrong, before any of it has run. */
export function checkCell(source: string, around: Surroundings): void {
  const refusal = review(source, parseTypeScript, around);
  if (refusal) throw refusal;
}
