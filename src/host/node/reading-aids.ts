import type { Decode, ReadingAids } from '../../formats/reading-aids.js';
import { openFile } from './second-half.js';

async function decoderFor(encoding: string): Promise<Decode | undefined> {
  const { default: iconv } = await import('iconv-lite');
  if (!iconv.encodingExists(encoding)) return undefined;
  const decoder = iconv.getDecoder(encoding);
  return (piece) => (piece ? decoder.write(Buffer.from(piece)) : (decoder.end() ?? ''));
}

export const readingAids: Omit<ReadingAids, 'progress'> = { decoderFor, open: openFile };
