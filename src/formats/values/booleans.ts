import type { CellType } from '../layout.js';

function readBoolean(text: string): boolean | undefined {
  if (/^(true|t|yes|y|1)$/i.test(text)) return true;
  return /^(false|f|no|n|0)$/i.test(text) ? false : undefined;
}

export const boolean: CellType = {
  expected: 'true or false',
  published: {
    pattern: /^(true|t|yes|y|1|false|f|no|n|0)$/i,
    foreign: /^$/,
    cast: (text) => `try_cast(${text} AS BOOLEAN)`,
  },
  parserFor: () => ({ parse: readBoolean }),
};
