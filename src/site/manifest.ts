/** The one file of a site that a browser never takes from its cache. It leads to all that a build changes. */
export const MANIFEST_FILE = 'site.json';

/** Where the files of Jupyter's file browser lie in a site. */
export const LITE_FILES = 'lite/files';

/** One of the workspace's own exercises: its modules in the runtime folder, or why it has none. */
export type SiteExercise = { name: string; modules: string[] } | { name: string; problem: string };

export interface Manifest {
  /** The folder of the scripts. It is named after what they hold, so two builds never mix in a cache. */
  runtime: string;
  /** The workspace's files, as the file browser has them. */
  files: string[];
  /** The package's own files, under `package` in the runtime folder. */
  packageFiles: string[];
  /** The published files that the site holds, under `data`. */
  dataFiles: string[];
  exercises: SiteExercise[];
  /** The edition of each notebook, by its path. */
  editions: Record<string, string>;
  /** The names in the site's folder that the build wrote, and that the next build may replace. */
  written: string[];
}

/** A path as part of an address. */
export function encodedPath(path: string): string {
  return path.split('/').map(encodeURIComponent).join('/');
}
