import type { Host } from '../host.js';
import { expandPatterns, kindOf, listFiles, readSource, writeFiles } from './files.js';
import { sha256 } from './sha256.js';
import { DATA_FOLDER, PACKAGE_FOLDER, surroundings } from './surroundings.js';

export const host: Host = {
  read: readSource,
  kindOf,
  list: listFiles,
  expand: expandPatterns,
  write: writeFiles,
  sourceText: (path) => surroundings.sources[path],
  sha256,
  packageFolder: PACKAGE_FOLDER,
  workspace: () => '/',
  dataFolder: () => DATA_FOLDER,
  mirror: () => undefined,
  dataChoice: () => 'auto',
  ownExercises: async () => surroundings.ownExercises,
  progress: (label, total) => surroundings.progress(label, total),
};
