import { gunzipSync } from 'node:zlib';
import { InputError } from '../errors.js';
import { baseName } from '../paths.js';
import { messageOf } from '../text.js';
import { LIMITS, megabytes, tooLarge } from './limits.js';
import type { NamedBytes } from './named-bytes.js';

/** A file in an archive. It is unpacked into memory only, so its name never chooses a place on disk. */
export interface Member {
  name: string;
  read(): Buffer;
}

/** The files that a zip or gzip file holds. Any other file holds just itself. */
export async function membersOf({ name, bytes: given }: NamedBytes): Promise<Member[]> {
  const bytes = Buffer.from(given.buffer, given.byteOffset, given.length);
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) return [{ name, read: () => gunzip(name, bytes) }];
  if (['504b0304', '504b0506'].includes(bytes.toString('hex', 0, 4))) return unzip(name, bytes);
  return [{ name, read: () => bytes }];
}

function expandsTooFar(name: string): InputError {
  return tooLarge(`${name} expands to more than the limit of ${megabytes(LIMITS.expandedBytes)}`);
}

function damaged(name: string, error: unknown): InputError {
  return new InputError(`${name} is a damaged or locked archive (${messageOf(error)}). Get a new copy.`);
}

function gunzip(name: string, bytes: Buffer): Buffer {
  try {
    return gunzipSync(bytes, { maxOutputLength: LIMITS.expandedBytes, chunkSize: 1 << 20 });
  } catch (error) {
    throw error instanceof RangeError ? expandsTooFar(name) : damaged(name, error);
  }
}

async function unzip(name: string, bytes: Buffer): Promise<Member[]> {
  const { default: Zip } = await import('adm-zip');
  const guarded = <Result>(action: () => Result): Result => {
    try {
      return action();
    } catch (error) {
      throw damaged(name, error);
    }
  };
  const entries = guarded(() => new Zip(bytes).getEntries());
  if (entries.some(({ entryName }) => entryName === '[Content_Types].xml' || entryName === 'content.xml')) {
    throw new InputError(`${name} is a spreadsheet, not a CSV file. Save it as "CSV UTF-8".`);
  }
  if (entries.reduce((total, entry) => total + entry.header.size, 0) > LIMITS.expandedBytes) {
    throw expandsTooFar(name);
  }
  // Names that start with a dot are what macOS adds to an archive.
  return entries
    .filter((entry) => !entry.isDirectory && !baseName(entry.entryName).startsWith('.'))
    .map((entry) => ({ name: entry.entryName, read: () => guarded(() => entry.getData()) }));
}
