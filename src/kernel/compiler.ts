import type TS from '@tslab/typescript-for-tslab';
import { requireCached } from './code-cache.js';
import { requireAsTslab } from './tslab.js';

/** tslab's own compiler. For a browser, compiler.browser.ts takes this file's place. */
export const ts = requireCached(requireAsTslab.resolve('@tslab/typescript-for-tslab')) as typeof TS;
