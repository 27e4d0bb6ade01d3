import type { Host } from '../host.js';
import { expandPatterns, kindOf, listFiles, readSource } from './files.js';
import { ownExercises } from './own-exercises.js';
import { PACKAGE_ROOT } from './package-root.js';
import { progressBar } from './progress.js';
import { writeFiles } from './staging.js';
import { dataFolder, findWorkspace, mirror } from './workspace.js';

export const host: Host = {
  read: readSource,
  kindOf,
  list: listFiles,
  expand: expandPatterns,
  write: writeFiles,
  packageFolder: PACKAGE_ROOT,
  workspace: findWorkspace,
  dataFolder,
  mirror,
  dataChoice: () => process.env.WORKBOOK_DATA || 'auto',
  ownExercises,
  progress: progressBar,
};
