// `#inflate` of package.json. In a browser it is formats/inflate.ts, which is slower.
import * as zlib from 'node:zlib';

/** What a gzip file holds, a piece at a time. */
export function gunzipPieces(bytes: Uint8Array): AsyncIterable<Uint8Array> {
  return zlib.createGunzip({ chunkSize: 1 << 20 }).end(bytes);
}

/** Expands a deflate stream to no more than `size` bytes. */
export function inflate(bytes: Uint8Array, size: number): Uint8Array {
  return zlib.inflateRawSync(bytes, { maxOutputLength: size + 1, chunkSize: size + 64 });
}

export function crc32(bytes: Uint8Array): number {
  return zlib.crc32(bytes);
}
