import { fitsNumber } from './detect/exact-numbers.js';
import type { PlainTable } from './plain-table.js';
import { readIsoTime } from './values/times.js';

function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Spark keeps the columns that it partitions by in the names of folders, as in `year=2024/part-0.parquet`. */
export function addPartitionColumns({ columns }: PlainTable, paths: string[], rowsByFile: number[]): void {
  const partitions = paths.map(
    (path) =>
      new Map(
        [...path.matchAll(/([^/\\=]+)=([^/\\]*)(?=[/\\])/g)].map(([, key, text]) => [
          unescaped(key),
          unescaped(text),
        ]),
      ),
  );
  for (const name of new Set(partitions.flatMap((partition) => [...partition.keys()]))) {
    if (columns.has(name)) continue;
    const texts = partitions
      .map((partition) => partition.get(name))
      .map((text) => (/^(__HIVE_DEFAULT_PARTITION__|NULL)$/.test(text ?? 'NULL') ? null : (text as string)));
    const values = typed(texts);
    columns.set(
      name,
      rowsByFile.flatMap((rows, at) => new Array(rows).fill(values[at])),
    );
  }
}

function typed(texts: (string | null)[]): unknown[] {
  const readers = [
    (text: string) => (/^-?(0|[1-9]\d*)(\.\d+)?$/.test(text) && fitsNumber(text) ? Number(text) : undefined),
    (text: string) => (/^(true|false)$/i.test(text) ? text.length === 4 : undefined),
    readIsoTime,
  ];
  const readings = readers.map((read) => texts.map((text) => (text === null ? null : read(text))));
  return readings.find((values) => !values.includes(undefined)) ?? texts;
}
