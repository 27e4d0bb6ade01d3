import { desc } from 'arquero';

/** The column that a key of `orderby` names, unless it is an expression. */
export function columnOfSortKey(key: unknown): string | undefined {
  const column = (key as { expr?: unknown }).expr ?? key;
  return typeof column === 'string' ? column : undefined;
}

export function isDescending(key: unknown): boolean {
  return (key as { desc?: boolean }).desc === true;
}

export function reversed(key: unknown): unknown {
  return Object.assign(desc(key as string), { desc: !isDescending(key) });
}
