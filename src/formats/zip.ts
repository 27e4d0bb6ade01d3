import { crc32, inflate } from '#inflate';

export interface ZipEntry {
  path: string;
  /** What it expands to. `read` never gives more. */
  size: number;
  read(): Uint8Array;
}

const END_OF_DIRECTORY = 0x06054b50;
const ZIP64_LOCATOR = 0x07064b50;
const DIRECTORY_ENTRY = 0x02014b50;
const IN_ZIP64_FIELD = 0xffffffff;
const [STORED, DEFLATED] = [0, 8];

/** Reads a zip file's directory. fflate's own reader would not notice a damaged file: it skips the checksums. */
export function zipEntries(bytes: Uint8Array): ZipEntry[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const u16 = (at: number) => view.getUint16(at, true);
  const u32 = (at: number) => view.getUint32(at, true);
  const u64 = (at: number) => Number(view.getBigUint64(at, true));

  let end = bytes.length - 22;
  while (end >= 0 && u32(end) !== END_OF_DIRECTORY) end--;
  if (end < 0) throw new Error('its end is missing');
  const end64 = end >= 20 && u32(end - 20) === ZIP64_LOCATOR ? u64(end - 12) : undefined;
  const count = end64 === undefined ? u16(end + 10) : u64(end64 + 32);
  let next = end64 === undefined ? u32(end + 16) : u64(end64 + 48);

  const entries: ZipEntry[] = [];
  while (entries.length < count) {
    const at = next;
    if (u32(at) !== DIRECTORY_ENTRY) throw new Error('its list of files is broken');
    let extra = at + 46 + u16(at + 28);
    const path = new TextDecoder().decode(bytes.slice(at + 46, extra));
    const extrasEnd = extra + u16(at + 30);
    next = extrasEnd + u16(at + 32);
    while (extra < extrasEnd && u16(extra) !== 1) extra += 4 + u16(extra + 2);
    let widened = 0;
    const [size, packedSize, header] = [u32(at + 24), u32(at + 20), u32(at + 42)].map((value) =>
      value === IN_ZIP64_FIELD ? u64(extra + 4 + 8 * widened++) : value,
    );

    const read = (): Uint8Array => {
      const method = u16(at + 10);
      if (u16(at + 8) & 1) throw new Error('it has a password');
      if (method !== STORED && method !== DEFLATED) throw new Error('it is not packed with deflate');
      const start = header + 30 + u16(header + 26) + u16(header + 28);
      const packed = bytes.subarray(start, start + packedSize);
      const content = method === STORED ? packed : inflate(packed, size);
      if (content.length !== size || crc32(content) !== u32(at + 16)) throw new Error('a checksum is wrong');
      return content;
    };
    if (!path.endsWith('/')) entries.push({ path, size, read });
  }
  return entries;
}
