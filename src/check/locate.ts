import { type Dirent, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { causeOf, InputError } from '../errors.js';
import { squeezed } from '../text.js';

/** A file, or the parts that together are one. */
export interface Located {
  /** Relative to the solution's folder. */
  label: string;
  paths: string[];
  /** False where the name only resembles the one asked for. */
  exact: boolean;
}

const EXTENSIONS = /(\.(csv|tsv|txt|parquet|parq|pq|gz|gzip|snappy|zstd?|lz4|brotli|zip))+$/i;
const SHARD = /-\d{5}-of-\d{5}/;
const MAX_DEPTH = 12;

/** Every file under a folder that could hold data. Links are not followed. */
export function listDataFiles(folder: string): string[] {
  let entries: Dirent[];
  try {
    if (statSync(folder).isFile()) return [folder];
    entries = readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    throw new InputError(`Could not read ${folder}: ${causeOf(error)}.`);
  }
  return walk(folder, entries, 0).sort();
}

function walk(folder: string, entries: Dirent[], depth: number): string[] {
  return entries.flatMap((entry) => {
    const path = join(folder, entry.name);
    if (/^[._]|^node_modules$/.test(entry.name)) return [];
    if (entry.isFile()) return !entry.name.includes('.') || EXTENSIONS.test(entry.name) ? [path] : [];
    if (!entry.isDirectory() || depth === MAX_DEPTH) return [];
    try {
      return walk(path, readdirSync(path, { withFileTypes: true }), depth + 1);
    } catch {
      // An unreadable folder holds no result that we can see, and that is reported.
      return [];
    }
  });
}

function stem(name: string): string {
  return squeezed(name.replace(EXTENSIONS, '').replace(SHARD, ''));
}

/** Where a result may be, the likeliest first: files of its name, and folders of its name with their parts. */
export function locate(file: string, folder: string, dataFiles: string[]): Located[] {
  const wanted = stem(file);
  const keyword = squeezed(file.replace(EXTENSIONS, '').replace(/^googleplaystore/, ''));
  const found = new Map<string, Located>();
  for (const path of dataFiles) {
    const parent = resolve(dirname(path));
    const isOwnName = stem(basename(path)).includes(keyword);
    const isPart = /^(part|data)[-_.]?\d/i.test(basename(path)) || stem(basename(parent)) === wanted;
    const whole = isOwnName ? resolve(path).replace(SHARD, '') : parent;
    if (!isOwnName && !(isPart && stem(basename(parent)).includes(keyword))) continue;
    const label = relative(folder, whole) || basename(whole);
    const located = found.get(whole) ?? { label, paths: [], exact: stem(basename(whole)) === wanted };
    located.paths.push(path);
    found.set(whole, located);
  }
  return [...found.values()].sort(
    (a, b) => Number(b.exact) - Number(a.exact) || a.label.length - b.label.length,
  );
}
