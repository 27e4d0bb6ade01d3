import { isTable } from '../table/values.js';

function whatToDo(value: unknown): string {
  if (value instanceof Promise) return 'This is a promise: put await before the call that made it.';
  if (Array.isArray(value))
    return 'This is a list: leave out .objects(), or make a table of rows with from(rows).';
  if (typeof value === 'string') return 'This is text: read a file with await readTable(path).';
  const names = Object.entries(value ?? {}).flatMap(([name, each]) => (isTable(each) ? `.${name}` : []));
  if (names.length > 0) return `This holds several: choose one of ${names.join(', ')}.`;
  return value === undefined
    ? 'This is undefined: is a name misspelt, or a return missing?'
    : 'Make one with table({ name: [values] }).';
}

/** Throws unless what a helper was given is a table. */
export function requireTable(value: unknown, helper: string): void {
  if (!isTable(value)) throw new TypeError(`${helper} takes a table. ${whatToDo(value)}`);
}
