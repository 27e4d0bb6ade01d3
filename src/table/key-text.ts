const isNested = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !(value instanceof Date);

/** Whether Arquero's string for a key could be that of another key too. */
export function mayBlur(key: unknown[]): boolean {
  for (const value of key)
    if (isNested(value) || (key.length > 1 && typeof value === 'string' && value.includes('"'))) return true;
  return false;
}

/** The length of each text in a value. Knowing them, Arquero's string for it can be read in only one way. */
export function textLengths(value: unknown): string {
  if (typeof value === 'string') return String(value.length);
  if (!isNested(value)) return '-';
  return `[${(Array.isArray(value) ? value : Object.entries(value).flat()).map(textLengths)}]`;
}

function replacing(change: (text: string) => string): (value: unknown) => unknown {
  const replace = (value: unknown): unknown =>
    typeof value === 'string' ? change(value) : Array.isArray(value) ? value.map(replace) : value;
  return replace;
}

export const hideQuotes = replacing((text) => text.replaceAll('%', '%25').replaceAll('"', '%22'));
export const restoreQuotes = replacing((text) => text.replaceAll('%22', '"').replaceAll('%25', '%'));
