import { format, inspect } from 'node-inspect-extracted';
import { InputError } from '../../../errors.js';
import type { Platform } from '../../../kernel/core/platform.js';
import { importedFile } from './imported-files.js';

const PACKAGES = new Map<string, () => Promise<object>>([
  ['arquero', () => import('arquero')],
  ['dataframe-workbook', () => import('../../../index.js')],
  ['dataframe-workbook/authoring', () => import('../../../authoring.js')],
]);

const NODE_MODULE = /^(node:|(fs|path|os|https?|util|url|crypto|child_process|stream|zlib)(\/|$))/;

function refusal(specifier: string): string | undefined {
  if (PACKAGES.has(specifier) || specifier === 'tslab' || /^[./]/.test(specifier)) return undefined;
  return NODE_MODULE.test(specifier)
    ? `${specifier} is part of Node, and this notebook runs in a browser. Reach files with readTable and ` +
        'writeTable, or install the workbook and open the notebook there.'
    : `${specifier} is not in this site. In a browser a cell can import arquero, dataframe-workbook and ` +
        'your own files.';
}

/** What a kernel's core needs, as a worker has it. */
export function workerPlatform(folder: string, types: Record<string, string>): Platform {
  return {
    folder,
    types,
    readFile: importedFile,
    async import(specifier) {
      const load = PACKAGES.get(specifier);
      if (!load) throw new InputError(refusal(specifier) ?? `There is no file ${specifier}.`);
      return load();
    },
    refusal,
    // Node's own, so that a value prints here as it does on tslab.
    format,
    inspect: (value) => inspect(value),
  };
}
