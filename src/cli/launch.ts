// The `workbook` command starts here. It runs the bundle of everything else with V8's code cache, which saves
// compiling it each time. Node does this itself only from release 22.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isMainThread } from 'node:worker_threads';
import { cachedScript } from '../host/node/cached-script.js';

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

const filename = join(__dirname, 'bundle.js');
const { script, save } = cachedScript(readFileSync(filename, 'utf8'), filename, cachePath);
process.on('exit', (status) => status !== BAD_INPUT && save());

// A script from the cache can't use `import()` itself.
script.runInThisContext()(require, __filename, (specifier: string) => import(specifier));
