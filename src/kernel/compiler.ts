import { readFileSync } from 'node:fs';
import { createRequire, Module } from 'node:module';
import { dirname, join } from 'node:path';
import type TS from '@tslab/typescript-for-tslab';
import { cachedScript } from '../host/node/cached-script.js';
import { PACKAGE_ROOT } from '../host/node/package-root.js';
import { requireAsTslab } from './tslab.js';

// Loads tslab's own compiler through V8's code cache. For a browser, compiler.browser.ts takes this file's place.

const PACKAGE = '@tslab/typescript-for-tslab';
const path = requireAsTslab.resolve(PACKAGE);
const { version } = requireAsTslab(`${PACKAGE}/package.json`);
const { script, save } = cachedScript(
  `(function (exports, require, module, __filename, __dirname) {${readFileSync(path, 'utf8')}\n})`,
  path,
  join(PACKAGE_ROOT, 'node_modules', '.cache', `typescript-${version}.${process.version}.cache`),
);

const compiler = Object.assign(new Module(path), { filename: path, loaded: true });
script.runInThisContext()(compiler.exports, createRequire(path), compiler, path, dirname(path));
// tslab's server asks for it too.
requireAsTslab.cache[path] = compiler;

export const ts: typeof TS = compiler.exports;
export const saveCodeCache = save;
