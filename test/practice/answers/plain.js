// What somebody who does without Arquero would write.
export function groups(rows, keyOf) {
  const byKey = new Map();
  for (const row of rows) byKey.set(keyOf(row), [...(byKey.get(keyOf(row)) ?? []), row]);
  return [...byKey.values()];
}

export const sum = (rows, column) => rows.reduce((total, row) => total + row[column], 0);

export function mean(rows, column) {
  const known = rows.filter((row) => row[column] !== null);
  return sum(known, column) / known.length;
}
