export const NO_RETURN = 'The function does not return a table. Is `return` missing?';
export const ROWS_RETURNED =
  'This is a list of rows, not a table. Leave out `.objects()`, or make a table of the rows with `from(rows)`.';

/** Why what a step returned is not a table. */
export function notATable(result: unknown): string {
  if (result === undefined) return NO_RETURN;
  if (Array.isArray(result)) return `The function must return a table. ${ROWS_RETURNED}`;
  if (result instanceof Promise) return 'The function returns a promise, not a table. Leave out `async`.';
  const what = result === null ? 'null' : typeof result === 'object' ? 'an object' : `a ${typeof result}`;
  return `The function returns ${what}, not a table. End it with a verb, such as \`rollup\` or \`select\`.`;
}
