// The `workbook` command starts here. It runs the bundle of everything else with V8's code cache, which saves
// compiling it each time. Node does this itself only from release 22.
import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { isMainThread } from 'node:worker_threads';

/** Set by the build. V8 itself checks only the length of the source. */
declare const BUNDLE_HASH: string;

const BAD_INPUT = 2;

// A cache holds only the functions that ran, so each kind of job has its own. It lies beside the bundle,
// where only those can write who could change the code anyway.
const [command = '', exercise = ''] = process.argv.slice(2);
const job = isMainThread
  ? (/^(run|check) [\w-]{1,60}$/.exec(`${command} ${exercise}`)?.[0] ?? 'other')
  : 'helper';
const cachePath = join(__dirname, `${job.replace(' ', '-')}.${BUNDLE_HASH}.${process.version}.cache`);

function storedCache(): Buffer | undefined {
  try {
    return readFileSync(cachePath);
  } catch {
    return undefined;
  }
}

function storeCache(): void {
  const partial = `${cachePath}.${process.pid}.cache`;
  try {
    writeFileSync(partial, script.createCachedData());
    renameSync(partial, cachePath);
  } catch {
    // In a package that is read-only, the command just starts more slowly.
    try {
      rmSync(partial, { force: true });
    } catch {}
  }
}

const filename = join(__dirname, 'bundle.js');
const cachedData = storedCache();
const script = new Script(readFileSync(filename, 'utf8'), { filename, cachedData });
if (!cachedData || script.cachedDataRejected)
  process.on('exit', (status) => status !== BAD_INPUT && storeCache());

// A script from the cache can't use `import()` itself.
script.runInThisContext()(require, __filename, (specifier: string) => import(specifier));
