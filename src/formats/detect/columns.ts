import type { ReadOptions } from '../layout.js';
import { assertTableSize } from '../limits.js';
import type { Collected } from './collect.js';
import { collectFile, type ShapedFile } from './csv-files.js';
import { likelyKind } from './likely-kind.js';
import type { PlainKind, PlainRun } from './plain-cells.js';
import { SPELLING, type TextRun } from './text-cells.js';

export type RawColumn = { kind: PlainKind; runs: PlainRun[] } | { kind: 'text'; runs: TextRun[] };

/** NaN beside empty cells is itself, which a plain run can't hold. */
function needsText({ kind, runs }: RawColumn): boolean {
  if (kind === 'text') return false;
  const has = (word: string) => runs.some(({ missing }) => missing.has(word));
  return runs.some(({ failed }) => failed) || (has('') && has('NaN'));
}

function absentRun(kind: RawColumn['kind'], rows: number): PlainRun | TextRun {
  if (kind === 'text')
    return {
      store: new Uint8Array(),
      ends: Int32Array.of(0),
      spellings: Uint8Array.of(SPELLING.other),
      codes: new Int32Array(rows),
      doubtful: Int32Array.of(0),
    };
  return {
    values: new Float64Array(rows).fill(Number.NaN),
    missing: new Set(['']),
    failed: false,
  };
}

/** About what a column's values will take on the heap: a place in an array each, and any string or Date. */
export function heapBytes(column: RawColumn): number {
  if (column.kind === 'text')
    return column.runs.reduce(
      (sum, run) => sum + run.store.length + run.ends.length * 32 + (run.codes ?? run.ends).length * 8,
      0,
    );
  const hasTimes = (values: PlainRun['values']) =>
    column.kind !== 'number' && values.subarray(0, 100).some((time) => time % 60_000 > 0);
  return column.runs.reduce((sum, { values }) => sum + values.length * (hasTimes(values) ? 120 : 8), 0);
}

/** The named columns of all files. One that starts plain and then holds anything else is read again, as text. */
export async function collectColumns(
  files: ShapedFile[],
  names: string[],
  mark: number,
  dates: ReadOptions['dates'],
): Promise<{ columns: Map<string, RawColumn>; runsByFile: Collected[][] } | undefined> {
  const columns = new Map<string, RawColumn>();
  const pass = async (kinds: Map<string, RawColumn['kind']>): Promise<Collected[][] | undefined> => {
    const runsByFile: Collected[][] = [];
    let rows = 0;
    for (const [name, kind] of kinds) columns.set(name, { kind, runs: [] });
    for (const file of files) {
      const runs = await collectFile(
        file,
        file.names.map((name) => kinds.get(name)),
        mark,
      );
      if (!runs) return undefined;
      runsByFile.push(runs);
      const fields = new Map(file.names.map((name, field) => [name, field]));
      for (const run of runs) {
        rows += run.rows;
        assertTableSize(file.file.name, rows, rows * names.length);
        for (const [name, kind] of kinds)
          columns
            .get(name)
            ?.runs.push((run.columns[fields.get(name) ?? -1] ?? absentRun(kind, run.rows)) as never);
        run.columns = [];
      }
    }
    return runsByFile;
  };
  const runsByFile = await pass(new Map(names.map((name) => [name, likelyKind(files[0], name, dates)])));
  if (!runsByFile) return undefined;
  const again = [...columns]
    .filter(([, column]) => needsText(column))
    .map(([name]) => [name, 'text'] as const);
  return again.length === 0 || (await pass(new Map(again))) ? { columns, runsByFile } : undefined;
}
