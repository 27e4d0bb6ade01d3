import type { Host } from '../host.js';
import { expandPatterns, kindOf, listFiles, readSource, writeFiles } from './files.js';
import { DATA_FOLDER, PACKAGE_FOLDER, surroundings } from './surroundings.js';

export const host: Host = {
  read: readSource,
  kindOf,
  list: listFiles,
  expand: expandPatterns,
  write: writeFiles,
  sourceText: (path) => surroundings.sources[path],
  async sha256(content) {
    const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', content as Uint8Array<ArrayBuffer>));
    return Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
  },
  packageFolder: PACKAGE_FOLDER,
  workspace: () => '/',
  dataFolder: () => DATA_FOLDER,
  mirror: () => undefined,
  dataChoice: () => 'auto',
  ownExercises: async () => surroundings.ownExercises,
  progress: (label, total) => surroundings.progress(label, total),
};
