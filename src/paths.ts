// Paths as plain text, for code that also runs in a browser. Node takes `/` on every system.

export function isUrl(source: string): boolean {
  return /^https?:\/\//i.test(source);
}

export function baseName(source: string): string {
  const path = isUrl(source) ? source.replace(/[?#].*/, '') : source;
  return path.split(/[\\/]/).findLast(Boolean) ?? source;
}

/** The folder that a path lies in. */
export function folderName(path: string): string {
  const folder = path.replace(/[^\\/]*[\\/]*$/, '');
  return folder.replace(/(?<=.)[\\/]+$/, '') || '.';
}

export function joinPath(folder: string, ...names: string[]): string {
  return [folder.replace(/[\\/]+$/, ''), ...names].join('/');
}
