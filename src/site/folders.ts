import { existsSync, mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Contents by their path, which has `/` on every system. */
export type Files = Map<string, string | Uint8Array>;

/** The files under `root/folder`, as paths from `root`. Hidden files and installed packages are passed over. */
export function pathsUnder(root: string, folder: string): string[] {
  if (!existsSync(join(root, folder))) return [];
  return readdirSync(join(root, folder))
    .filter((name) => !name.startsWith('.') && name !== 'node_modules')
    .sort()
    .flatMap((name) => {
      const path = folder ? `${folder}/${name}` : name;
      const stats = statSync(join(root, path), { throwIfNoEntry: false });
      if (stats?.isDirectory()) return pathsUnder(root, path);
      return stats?.isFile() ? [path] : [];
    });
}

export function writeInto(folder: string, files: Files): void {
  for (const [path, content] of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
}
