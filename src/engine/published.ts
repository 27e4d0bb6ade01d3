import { InputError } from '../errors.js';
import type { DownloadOptions } from '../host/host.js';
import { host } from '../host/index.js';
import { joinPath } from '../paths.js';
import type { Exercise } from './exercise.js';

/** The path of a published file, which is fetched unless a sound copy is there. */
export async function fetchPublished(
  exercise: Exercise,
  name: string,
  options?: DownloadOptions,
): Promise<string> {
  const { url, sha256 } = exercise.published[name];
  const folder = joinPath(host.dataFolder(), exercise.name);
  const path = joinPath(folder, name);
  const present = (await host.kindOf(path)) === 'file' ? await host.read(path) : undefined;
  const presentSum = present && (await host.sha256(present));
  if (presentSum === sha256) return path;

  const label = `${exercise.name}/${name}`;
  const bytes = await readMirroredOr(url, exercise, name, options);
  const sum = await host.sha256(bytes);
  if (sum !== sha256)
    throw new InputError(
      `${label} is not the published file: its SHA-256 sum differs (${sum}). It was not kept.`,
    );

  // Somebody may have edited the download, and that is their work.
  const kept = `${name}.${presentSum?.slice(0, 8)}.changed`;
  await host.write(
    folder,
    present
      ? [
          [kept, present],
          [name, bytes],
        ]
      : [[name, bytes]],
  );
  if (present) console.error(`${label} had been changed. It is restored, and the changed copy is ${kept}.`);
  return path;
}

async function readMirroredOr(
  url: string,
  exercise: Exercise,
  name: string,
  options?: DownloadOptions,
): Promise<Uint8Array> {
  const mirror = host.mirror();
  if (!mirror) return host.read(url, options);
  try {
    return await host.read(joinPath(mirror, exercise.name, name), options);
  } catch (error) {
    // A mirror of the workbook's data need not hold that of a workspace's own exercises.
    if (exercise.isBuiltIn || !(error instanceof InputError)) throw error;
    return host.read(url, options);
  }
}
