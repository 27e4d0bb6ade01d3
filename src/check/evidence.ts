import type { Cell, Sheet } from '../compare/comparable.js';
import type { Difference } from '../compare/difference.js';

/** What one variation accounts for: the differences that are there without it, and gone with it. */
export interface Evidence {
  /** The difference without the variation, to which the rows below refer. */
  without: Difference;
  missing: number[];
  extra: number[];
  cells: Map<string, number[]>;
  /** How many differences it brings in: places where the solution is right, though the variation is not. */
  contradictions: number;
}

const ALLOWED_SHARE = 0.1;

function minus(rows: number[] = [], others: number[] = []): number[] {
  const gone = new Set(others);
  return rows.filter((row) => !gone.has(row));
}

/** The rows that `a` misses and `b` does not. Their sheets differ, so they are told by key. */
function missingOnlyIn(a: Difference, b: Difference): number[] {
  const counts = new Map<Cell, number>();
  for (const row of b.missing) counts.set(b.expected.keys[row], (counts.get(b.expected.keys[row]) ?? 0) + 1);
  return a.missing.filter((row) => {
    const left = counts.get(a.expected.keys[row]) ?? 0;
    counts.set(a.expected.keys[row], left - 1);
    return left <= 0;
  });
}

export function evidenceOf(without: Difference, withIt: Difference): Evidence {
  const cells = new Map<string, number[]>();
  for (const [name, rows] of without.cells) {
    const gone = minus(rows, withIt.cells.get(name)).filter((row) => withIt.partners[row] >= 0);
    if (gone.length > 0) cells.set(name, gone);
  }
  const newCells = [...withIt.cells].flatMap(([name, rows]) =>
    minus(rows, without.cells.get(name)).filter((row) => without.partners[row] >= 0),
  );
  const newRows =
    Math.max(0, withIt.extra.length - without.extra.length) + missingOnlyIn(withIt, without).length;
  return {
    without,
    missing: missingOnlyIn(without, withIt),
    extra: without.extra.filter((row) => withIt.partners[row] >= 0),
    cells,
    contradictions: newCells.length + newRows,
  };
}

export function sizeOf({ missing, extra, cells }: Pick<Evidence, 'missing' | 'extra' | 'cells'>): number {
  return missing.length + extra.length + new Set([...cells.values()].flat()).size;
}

/**
 * A variation is named only if the solution hardly ever contradicts it, and if, with it, some column that
 * it changes comes out almost wholly as given. A column of nulls agrees with every null that "kilobytes
 * dropped" predicts, and is still no evidence of that mistake.
 */
export function isConvincing(evidence: Evidence, rest: Difference, given: Sheet): boolean {
  const { missing, extra, cells, contradictions } = evidence;
  if (contradictions > ALLOWED_SHARE * sizeOf(evidence)) return false;
  if (
    missing.length + extra.length > 0 &&
    rest.missing.length + rest.extra.length <= ALLOWED_SHARE * given.size
  )
    return true;
  return [...cells.keys()].some((name) => isReproduced(name, rest, given));
}

export function isReproduced(column: string, rest: Difference, given: Sheet): boolean {
  const filled = given.columns[column].filter((cell) => cell !== null && cell !== 0).length;
  return (rest.cells.get(column)?.length ?? 0) <= ALLOWED_SHARE * filled;
}
