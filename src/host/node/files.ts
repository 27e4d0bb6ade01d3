import { existsSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { causeOf, InputError } from '../../errors.js';
import { LIMITS, megabytes, tooLarge } from '../../formats/limits.js';

/** A file's content, with the name that notes and messages call it by. */
export interface NamedBytes {
  name: string;
  bytes: Buffer;
}

/** A file of this size is worth reading on two threads, which then need to share it. */
const SHARED_FROM_BYTES = 16_000_000;

export function isUrl(source: string): boolean {
  return /^https?:\/\//i.test(source);
}

/** Replaces each pattern, such as `views-*.csv`, by the files it matches. */
export async function expandPatterns(sources: string[]): Promise<string[]> {
  const expanded: string[] = [];
  for (const source of sources.map((given) => (given.startsWith('file://') ? fileURLToPath(given) : given))) {
    if (isUrl(source) || !/[*?[{]/.test(source) || existsSync(source)) {
      expanded.push(source);
      continue;
    }
    const { glob } = await import('tinyglobby');
    const matches = await glob(source, { expandDirectories: false });
    if (matches.length === 0) throw new InputError(`No file matches ${source}.`);
    expanded.push(...matches.sort());
  }
  return expanded;
}

export function baseName(source: string): string {
  const path = isUrl(source) ? source.replace(/[?#].*/, '') : source;
  return path.split(/[\\/]/).findLast(Boolean) ?? source;
}

/** The bytes at a path or a URL. */
export async function readSource(source: string): Promise<Buffer> {
  if (isUrl(source)) return (await import('./download.js')).download(source);
  try {
    return await readLocalFile(source);
  } catch (error) {
    throw error instanceof InputError
      ? error
      : new InputError(`Could not read ${source}: ${causeOf(error)}.`);
  }
}

async function readLocalFile(path: string): Promise<Buffer> {
  const overLimit = () => tooLarge(`${path} is over the limit of ${megabytes(LIMITS.fileBytes)} for a file`);
  const file = await open(path);
  try {
    const stats = await file.stat();
    if (stats.size > LIMITS.fileBytes) throw overLimit();
    if (stats.isFile() && stats.size > 0) {
      // One read: `readFile` would go back to the event loop every half megabyte.
      const bytes =
        stats.size < SHARED_FROM_BYTES
          ? Buffer.allocUnsafe(stats.size)
          : Buffer.from(new SharedArrayBuffer(stats.size));
      let filled = 0;
      while (filled < bytes.length) {
        const { bytesRead } = await file.read(bytes, filled, bytes.length - filled);
        if (bytesRead === 0) break;
        filled += bytesRead;
      }
      return bytes.subarray(0, filled);
    }
    // A pipe has no size until it has been read.
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of file.createReadStream({ autoClose: false, highWaterMark: 1 << 20 })) {
      size += chunk.length;
      if (size > LIMITS.fileBytes) throw overLimit();
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } finally {
    await file.close();
  }
}
