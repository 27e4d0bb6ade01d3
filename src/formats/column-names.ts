/** Names that a table can have: an empty one becomes `column 3`, and the second `name` becomes `name 2`. */
export function distinctNames(given: string[]): string[] {
  const reserved = new Set(given);
  const taken = new Set<string>();
  return given.map((name, at) => {
    const base = name || `column ${at + 1}`;
    let chosen = base;
    for (let copy = 2; taken.has(chosen) || (chosen !== name && reserved.has(chosen)); copy++)
      chosen = `${base} ${copy}`;
    taken.add(chosen);
    return chosen;
  });
}
