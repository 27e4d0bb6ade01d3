import type { Host } from '../host.js';
import { expandPatterns, kindOf, listFiles, readSource, writeFiles } from './files.js';
import { DATA_FOLDER, PACKAGE_FOLDER, surroundings } from './surroundings.js';

export const host: Host = {
  read: readSource,
  kindOf,
  list: listFiles,
  expand: expandPatterns,
  write: writeFiles,
  packageFolder: PACKAGE_FOLDER,
  workspace: () => '/',
  dataFolder: () => DATA_FOLDER,
  mirror: () => undefined,
  dataChoice: () => 'auto',
  ownExercises: async () => surroundings.ownExercises,
  progress: (label, total) => surroundings.progress(label, total),
};
