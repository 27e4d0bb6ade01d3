export interface Notebook {
  cells: { cell_type: string; source: string | string[]; metadata: object; outputs?: unknown[] }[];
  /** `workbook_edition` is the edition that the site handed out, and stays as it is while a learner edits. */
  metadata: { workbook_edition?: string };
}

/** Tells notebooks apart by what their cells say (FNV-1a). Running one does not change its edition. */
export function editionOf({ cells }: Notebook): string {
  const texts = cells.map(({ source }) => [source].flat().join('')).filter((text) => text.trim());
  let hash = 0xcbf29ce484222325n;
  for (const byte of new TextEncoder().encode(JSON.stringify(texts)))
    hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  return hash.toString(16);
}
