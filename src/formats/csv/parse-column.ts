import { quoted } from '../../text.js';
import type { CellType, Column, ColumnSample } from '../layout.js';
import type { Note } from '../notes.js';
import { MISSING_TEXTS } from '../values/text.js';

export type Problem = Pick<Note, 'action' | 'reason'>;

/** What each distinct text of a column means. */
export interface ParsedColumn {
  values: unknown[];
  /** By the text's code; only texts that have one. */
  problems: Map<number, Problem>;
  /** The texts as typed, with dates and numbers in their published spelling. */
  spellings(): string[];
}

const missingTexts = new Set(MISSING_TEXTS);

/** Applies R1 and R2 to a column's distinct texts. */
export function parseColumn(column: Column, type: CellType, sample: ColumnSample): ParsedColumn {
  const { name, required, range, fallback = null } = column;
  const { parse, respell } = type.parserFor(sample);
  const problems = new Map<number, Problem>();
  const isMissing = (text: string) =>
    type.missingOnlyWhenEmpty ? text === '' : text.length <= 4 && missingTexts.has(text);

  const values = sample.texts.map((text, code) => {
    if (isMissing(text)) {
      if (required) problems.set(code, { action: 'set aside', reason: `${name} is missing` });
      return fallback;
    }
    const value = parse(text);
    if (value === undefined) {
      const reason = `${name} ${quoted(text)} is not ${type.expected}`;
      problems.set(
        code,
        required
          ? { action: 'set aside', reason }
          : { action: 'defaulted', reason: `${reason}, so it is ${fallback}` },
      );
      return fallback;
    }
    if (range && ((value as number) < range.low || (value as number) > range.high)) {
      problems.set(code, { action: 'set aside', reason: `${name} ${text} ${range.otherwise}` });
    }
    return value;
  });

  const spellings = () =>
    respell
      ? sample.texts.map((text, code) => (isMissing(text) || problems.has(code) ? text : respell(text)))
      : sample.texts;
  return { values, problems, spellings };
}
