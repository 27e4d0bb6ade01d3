import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkFolder, load, loadMistakes } from '../../dist/index.js';
import { literal, parquet, query } from '../support/duckdb.js';
import { folderWith, sampleInputs } from '../support/files.js';

// A right solution of the Play Store exercise on its sample, and ways to spoil it with DuckDB or as text.
export const [BEST, CLEANED, METRICS] = [
  'best_apps.csv',
  'googleplaystore_cleaned',
  'googleplaystore_metrics',
];
export const inputs = sampleInputs('playstore');
export const data = await load('playstore', inputs);
export const right = folderWith();
await (await loadMistakes(data)).save(right);

export function copyOfRight() {
  const folder = folderWith();
  cpSync(right, folder, { recursive: true });
  return folder;
}

export async function rewritten(file, sql, options = 'COMPRESSION gzip', from = right) {
  const folder = folderWith();
  cpSync(from, folder, { recursive: true });
  await query(
    `COPY (WITH t AS (FROM ${parquet(join(from, file))}) ${sql}) TO ${literal(join(folder, file))} (FORMAT parquet, ${options})`,
  );
  return folder;
}

export function withBestApps(edit) {
  const folder = copyOfRight();
  writeFileSync(join(folder, BEST), edit(readFileSync(join(right, BEST), 'utf8')));
  return folder;
}

export const idsOf = async (folder, dataset = data) =>
  (await checkFolder(dataset, await folder)).findings
    .map(({ id, severity }) => (severity === 'reading' ? `(${id})` : id))
    .join(' ');
