import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '../errors.js';
import type { DownloadOptions } from '../host/host.js';
import { readSource } from '../host/node/files.js';
import { PACKAGE_ROOT } from '../host/node/package-root.js';
import { replaceFile } from '../host/node/staging.js';
import { dataFolder, findWorkspace } from '../host/node/workspace.js';
import { baseName, isUrl } from '../paths.js';

interface PublishedFile {
  url: string;
  sha256: string;
}

export function sha256(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}

/** A dataset's published files by name; none where it has not been published. */
export function publishedFiles(dataset: string): Record<string, PublishedFile> {
  return JSON.parse(readFileSync(join(PACKAGE_ROOT, 'data', 'sources.json'), 'utf8'))[dataset] ?? {};
}

/** The path of a published file, which is fetched unless a sound copy is there. */
export async function fetchPublished(
  dataset: string,
  name: string,
  options?: DownloadOptions,
): Promise<string> {
  const published = publishedFiles(dataset)[name];
  const path = join(dataFolder(), dataset, name);
  if (existsSync(path) && sha256(readFileSync(path)) === published.sha256) return path;

  const source = mirrored(dataset, name) ?? published.url;
  const bytes = isUrl(source)
    ? await (await import('../host/node/download.js')).download(source, options)
    : await readSource(source);
  if (sha256(bytes) !== published.sha256) {
    throw new InputError(
      `${dataset}/${name} is not the published file: its SHA-256 sum differs. It was not kept.`,
    );
  }
  // Somebody may have edited the download, and that is their work.
  if (existsSync(path)) {
    const kept = `${path}.${sha256(readFileSync(path)).slice(0, 8)}.changed`;
    await replaceFile(kept, readFileSync(path));
    console.error(
      `${dataset}/${name} had been changed. It is restored, and the changed copy is ${baseName(kept)}.`,
    );
  }
  await replaceFile(path, bytes);
  return path;
}

function mirrored(dataset: string, name: string): string | undefined {
  const mirror = process.env.WORKBOOK_DATA_MIRROR;
  if (!mirror) return undefined;
  if (isUrl(mirror)) return `${mirror.replace(/\/+$/, '')}/${dataset}/${name}`;
  if (mirror.startsWith('file://')) return join(fileURLToPath(mirror), dataset, name);
  // A kernel runs in its notebook's folder, but a relative mirror was meant from the workspace.
  return resolve(existsSync(mirror) ? '.' : (findWorkspace() ?? '.'), mirror, dataset, name);
}
