import { createRequire } from 'node:module';
import { dirname } from 'node:path';

/** The checkout, or the installed package. Found by name, since the bundled command lies at another depth. */
export const PACKAGE_ROOT = dirname(
  createRequire(import.meta.url).resolve('dataframe-workbook/package.json'),
);
