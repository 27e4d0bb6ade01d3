import { existsSync, readFileSync } from 'node:fs';
import type { Host } from '../host.js';
import { expandPatterns, kindOf, listFiles, readSource } from './files.js';
import { ownExercises } from './own-exercises.js';
import { PACKAGE_ROOT } from './package-root.js';
import { progressBar } from './progress.js';
import { readingAids } from './reading-aids.js';
import { sha256 } from './sha256.js';
import { writeFiles } from './staging.js';
import { dataFolder, findWorkspace, mirror } from './workspace.js';

export const host: Host = {
  read: readSource,
  kindOf,
  list: listFiles,
  expand: expandPatterns,
  write: writeFiles,
  sourceText: (path) => (existsSync(path) ? readFileSync(path, 'utf8') : undefined),
  sha256: async (content) => sha256(content),
  packageFolder: PACKAGE_ROOT,
  workspace: findWorkspace,
  dataFolder,
  mirror,
  dataChoice: () => process.env.WORKBOOK_DATA || 'auto',
  ownExercises: async () => ownExercises(),
  progress: progressBar,
  ...readingAids,
};
