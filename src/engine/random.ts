export interface Random {
  /** From 0 up to, but not including, 1. */
  fraction(): number;
  /** From `low` to `high`, both included. */
  between(low: number, high: number): number;
  chance(probability: number): boolean;
  pick<Item>(items: readonly Item[]): Item;
}

/** The Park-Miller generator: the same numbers from the same seed on every machine. */
export function seededRandom(seed: number): Random {
  let state = seed;
  const fraction = (): number => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  const between = (low: number, high: number): number => low + Math.floor(fraction() * (high - low + 1));
  return {
    fraction,
    between,
    chance: (probability) => fraction() < probability,
    pick: (items) => items[between(0, items.length - 1)],
  };
}

/** Rows as CSV. They may differ in length, since a sample has the published files' defects. */
export function csvText(rows: unknown[][], lineEnd = '\n'): string {
  const field = (value: unknown) =>
    /[",]/.test(String(value)) ? `"${String(value).replaceAll('"', '""')}"` : value;
  return rows.map((row) => row.map(field).join(',') + lineEnd).join('');
}
