/** Where a relative import leads from a folder. */
export function resolvePath(folder: string, relative: string): string {
  const parts = relative.startsWith('/') ? [''] : folder.replace(/\/$/, '').split('/');
  for (const part of relative.split('/')) {
    if (part === '..') parts.length = Math.max(1, parts.length - 1);
    else if (part && part !== '.') parts.push(part);
  }
  return parts.join('/');
}
