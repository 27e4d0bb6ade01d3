import type { NamedBytes } from '../named-bytes.js';

/** A text file that is read a piece at a time, so that it is never held whole. */
export interface Pieces extends Omit<NamedBytes, 'bytes'> {
  size: number;
  isWhole?: boolean;
  /** Whole lines from a position on, until the next call. Nothing where they are not UTF-8. */
  from(position: number): Uint8Array | undefined;
}

/** A file that is in memory already, and known to be UTF-8. */
export function onePiece({ bytes, ...file }: NamedBytes): Pieces {
  return { ...file, size: bytes.length, isWhole: true, from: (position) => bytes.subarray(position) };
}
