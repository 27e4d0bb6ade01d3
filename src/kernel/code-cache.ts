import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createRequire, Module } from 'node:module';
import { dirname, join } from 'node:path';
import { Script } from 'node:vm';
import { PACKAGE_ROOT } from '../host/node/package-root.js';

const FOLDER = join(PACKAGE_ROOT, 'node_modules', '.cache', 'dataframe-workbook');
const unsaved = new Map<string, Script>();

function readIfThere(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

/** Loads a large CommonJS file from the bytecode that V8 made of it the last time. */
export function requireCached(path: string): unknown {
  const { size, mtimeMs } = statSync(path);
  // V8 itself checks only its version and the source's length.
  const key = createHash('sha256')
    .update([path, size, mtimeMs, process.version, process.arch].join())
    .digest('hex');
  const cache = join(FOLDER, `${key.slice(0, 16)}.v8`);
  const cachedData = readIfThere(cache);
  const source = `(function (exports, require, module, __filename, __dirname) {${readFileSync(path, 'utf8')}\n})`;
  const script = new Script(source, { filename: path, cachedData });
  if (!cachedData || script.cachedDataRejected) unsaved.set(cache, script);

  const require = createRequire(path);
  const module = Object.assign(new Module(path), { filename: path, loaded: true });
  script.runInThisContext()(module.exports, require, module, path, dirname(path));
  require.cache[path] = module;
  return module.exports;
}

/** Saves the bytecode, which holds only the functions that have run so far. */
export function saveCodeCache(): void {
  for (const [cache, script] of unsaved) {
    const draft = `${cache}.${process.pid}`;
    try {
      mkdirSync(FOLDER, { recursive: true });
      writeFileSync(draft, script.createCachedData());
      renameSync(draft, cache);
    } catch {
      // A read-only installation only starts more slowly.
      if (readIfThere(draft)) rmSync(draft);
    }
  }
  unsaved.clear();
}
