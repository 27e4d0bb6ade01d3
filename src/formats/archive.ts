import { InputError } from '../errors.js';
import { baseName } from '../paths.js';
import { messageOf } from '../text.js';
import { concatBytes, startsWith } from './bytes.js';
import { gunzipPieces } from './inflate.js';
import { LIMITS, megabytes, tooLarge } from './limits.js';
import type { NamedBytes } from './named-bytes.js';
import { type ZipEntry, zipEntries } from './zip.js';

/** A file in an archive. It is unpacked into memory only, so its name never chooses a place on disk. */
export interface Member {
  name: string;
  read(): Uint8Array;
}

/** A gzip file does not state its size reliably. Past this much, it is measured before any more is kept. */
const KEPT_UNMEASURED_BYTES = 64_000_000;

/** The files that a zip or gzip file holds. Any other file holds just itself. */
export async function membersOf({ name, bytes }: NamedBytes): Promise<Member[]> {
  if (startsWith(bytes, [0x50, 0x4b, 3, 4]) || startsWith(bytes, [0x50, 0x4b, 5, 6]))
    return unzip(name, bytes);
  const content = startsWith(bytes, [0x1f, 0x8b]) ? await gunzip(name, bytes) : bytes;
  return [{ name, read: () => content }];
}

function expandsTooFar(name: string): InputError {
  return tooLarge(`${name} expands to more than the limit of ${megabytes(LIMITS.expandedBytes)}`);
}

function damaged(name: string, error: unknown): InputError {
  return new InputError(`${name} is a damaged or locked archive (${messageOf(error)}). Get a new copy.`);
}

async function gunzip(name: string, bytes: Uint8Array): Promise<Uint8Array> {
  const pieces: Uint8Array[] = [];
  let size = 0;
  try {
    for await (const piece of gunzipPieces(bytes)) {
      size += piece.length;
      if (size > LIMITS.expandedBytes) break;
      if (size <= KEPT_UNMEASURED_BYTES) pieces.push(piece);
      else pieces.length = 0;
    }
  } catch (error) {
    throw damaged(name, error);
  }
  if (size > LIMITS.expandedBytes) throw expandsTooFar(name);
  if (size <= KEPT_UNMEASURED_BYTES) return concatBytes(pieces);

  const content = new Uint8Array(size);
  let filled = 0;
  for await (const piece of gunzipPieces(bytes)) {
    content.set(piece, filled);
    filled += piece.length;
  }
  return content;
}

function unzip(name: string, bytes: Uint8Array): Member[] {
  const guarded = <Result>(action: () => Result): Result => {
    try {
      return action();
    } catch (error) {
      throw damaged(name, error);
    }
  };
  const entries: ZipEntry[] = guarded(() => zipEntries(bytes));
  if (entries.some(({ path }) => path === '[Content_Types].xml' || path === 'content.xml')) {
    throw new InputError(`${name} is a spreadsheet, not a CSV file. Save it as "CSV UTF-8".`);
  }
  if (entries.reduce((total, entry) => total + entry.size, 0) > LIMITS.expandedBytes)
    throw expandsTooFar(name);
  // Names that start with a dot are what macOS adds to an archive.
  return entries
    .filter(({ path }) => !baseName(path).startsWith('.'))
    .map(({ path, read }) => ({ name: path, read: () => guarded(read) }));
}
