import { absolute, kindOf, readSource } from '../../../host/browser/files.js';
import { folderName } from '../../../paths.js';

// The compiler reads files without waiting, and a browser's storage can't be read so. Hence they are read ahead.

const RELATIVE_IMPORT = /\b(?:from|import|require)\s*\(?\s*['"](\.\.?\/[^'"\n]*)['"]/g;
const texts = new Map<string, string>();

export const importedFile = (path: string): string | undefined => texts.get(path);

/** Reads the files that `code` may import, and those that they import. */
export async function fetchImportedFiles(
  code: string,
  folder: string,
  seen = new Set<string>(),
): Promise<void> {
  for (const [, specifier] of code.matchAll(RELATIVE_IMPORT)) {
    const named = absolute(specifier, folder);
    const stem = named.replace(/\.js$/, '');
    for (const path of [named, ...['.ts', '.js', '/index.ts', '/index.js'].map((end) => stem + end)]) {
      if (seen.has(path)) continue;
      seen.add(path);
      texts.delete(path);
      if ((await kindOf(path)) !== 'file') continue;
      const text = new TextDecoder().decode(await readSource(path));
      texts.set(path, text);
      await fetchImportedFiles(text, folderName(path), seen);
    }
  }
}
