import { gunzipPieces } from '#inflate';
import { InputError } from '../errors.js';
import { baseName } from '../paths.js';
import { messageOf } from '../text.js';
import { concatBytes, startsWith } from './bytes.js';
import { assertExpandable, LIMITS } from './limits.js';
import { outOfMemory } from './memory.js';
import type { NamedBytes } from './named-bytes.js';
import { type ZipEntry, zipEntries } from './zip.js';

/** A file in an archive. It is unpacked into memory only, so its name never chooses a place on disk. */
export interface Member {
  name: string;
  /** For a workbook's sheet, its name. */
  sheet?: string;
  read(): Uint8Array;
}

/** A gzip file does not state its size reliably. Past this much, it is measured before any more is kept. */
const KEPT_UNMEASURED_BYTES = 64_000_000;

const isZip = (bytes: Uint8Array): boolean =>
  startsWith(bytes, [0x50, 0x4b, 3, 4]) || startsWith(bytes, [0x50, 0x4b, 5, 6]);

/** The files that a zip or gzip file holds, or a workbook's sheets as CSV. Any other file holds just itself. */
export async function membersOf({ name, bytes }: NamedBytes, sheet?: string): Promise<Member[]> {
  const content = startsWith(bytes, [0x1f, 0x8b]) ? await gunzip(name, bytes) : bytes;
  return isZip(content) ? unzip(name, content, sheet, true) : [{ name, read: () => content }];
}

function damaged(name: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  return (
    outOfMemory(error, `unpacking ${name}`) ??
    new InputError(`${name} is a damaged or locked archive (${messageOf(error)}). Get a new copy.`)
  );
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
  assertExpandable(name, size);
  if (size <= KEPT_UNMEASURED_BYTES) return concatBytes(pieces);

  const content = new Uint8Array(size);
  let filled = 0;
  for await (const piece of gunzipPieces(bytes)) {
    content.set(piece, filled);
    filled += piece.length;
  }
  return content;
}

async function unzip(
  name: string,
  bytes: Uint8Array,
  sheet: string | undefined,
  isOutermost: boolean,
): Promise<Member[]> {
  const guarded = <Result>(action: () => Result): Result => {
    try {
      return action();
    } catch (error) {
      throw damaged(name, error);
    }
  };
  const entries: ZipEntry[] = guarded(() => zipEntries(bytes));
  assertExpandable(
    name,
    entries.reduce((total, entry) => total + entry.size, 0),
  );
  if (entries.some(({ path }) => path === '[Content_Types].xml' || path === 'content.xml')) {
    const { sheetsOf } = await import('./xlsx/workbook.js');
    return guarded(() => sheetsOf(name, entries, sheet)).map((each) => ({
      ...each,
      read: () => guarded(each.read),
    }));
  }
  const members: Member[] = [];
  // Names that start with a dot are what macOS adds to an archive.
  for (const { path, read } of entries.filter((entry) => !baseName(entry.path).startsWith('.'))) {
    if (isOutermost && /\.xlsx$/i.test(path))
      members.push(...(await unzip(path, guarded(read), sheet, false)));
    else members.push({ name: path, read: () => guarded(read) });
  }
  return members;
}
