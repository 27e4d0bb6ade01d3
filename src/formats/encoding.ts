import { InputError } from '../errors.js';
import { concatBytes, isUtf8, latin1Text, startsWith, utf8Bytes } from './bytes.js';
import type { NamedBytes } from './named-bytes.js';
import { type Decode, NO_AIDS, type ReadingAids } from './reading-aids.js';

export interface Decoded {
  /** UTF-8, without a byte-order mark. */
  bytes: Uint8Array;
  encoding: string;
  /** True where nothing in the file says what its encoding is. */
  guessed: boolean;
}

const MARKS: [mark: number[], encoding: string][] = [
  [[0xef, 0xbb, 0xbf], 'utf-8'],
  [[0xff, 0xfe, 0, 0], 'utf-32le'],
  [[0, 0, 0xfe, 0xff], 'utf-32be'],
  [[0xff, 0xfe], 'utf-16le'],
  [[0xfe, 0xff], 'utf-16be'],
];

const OTHER_KINDS: [start: RegExp, kind: string][] = [
  [/^\xd0\xcf.\xe0/, 'a spreadsheet, not a CSV file. Save it as "CSV UTF-8"'],
  [/^PAR1/, 'a Parquet file, not a CSV file'],
  [/^%PDF-/, 'a PDF document, not a CSV file'],
  [
    /^\s*<(!doctype|html|head|body|\?xml|!--)/i,
    'a web page, not a CSV file. Use the address of the raw file',
  ],
  [/^\s*(\[\s*)?\{\s*"/, 'JSON, not a CSV file'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer, not the data. Run "git lfs pull"'],
  [/\0/, 'a binary file, not a CSV file: it holds a zero byte'],
];

/** Bytes that Windows-1252 leaves undefined, and its rare ƒ, with which every katakana starts in Shift JIS. */
const NOT_WESTERN = new Set([0x81, 0x83, 0x8d, 0x8f, 0x90, 0x9d]);
const SAMPLE_BYTES = 4096;
const PIECE_BYTES = 1 << 24;

/** Turns a text file of any usual encoding into UTF-8, and refuses what is not text. */
export async function decodeText(
  { name, bytes }: NamedBytes,
  chosen?: string,
  aids = NO_AIDS,
  expected: 'CSV' | 'JSON' = 'CSV',
): Promise<Decoded> {
  const mark = MARKS.find(([start]) => startsWith(bytes, start));
  let body = bytes.subarray(mark?.[0].length ?? 0);
  let encoding = mark?.[1] ?? unmarkedUtf16(body);
  if (encoding && encoding !== 'utf-8') body = await transcode(body, encoding, aids);

  const start = latin1Text(body.subarray(0, SAMPLE_BYTES));
  const other = OTHER_KINDS.find(([pattern]) => pattern.test(start));
  if (other && expected === 'CSV') throw new InputError(`${name} is ${other[1]}.`);

  if (isUtf8(body)) return { bytes: body, encoding: encoding ?? 'utf-8', guessed: false };
  encoding = chosen ?? westernCodePage(name, body);
  return { bytes: await transcode(body, encoding, aids), encoding, guessed: !chosen };
}

/** Latin text in UTF-16 has a zero in every second byte. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeros = [0, 0];
  sample.forEach((byte, at) => {
    if (byte === 0) zeros[at % 2]++;
  });
  if (Math.max(...zeros) <= sample.length / 4 || Math.min(...zeros) > sample.length / 50) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** Windows-1252, unless the bytes look like damaged UTF-8 or like another alphabet. */
function westernCodePage(name: string, bytes: Uint8Array): string {
  const runs = { utf8: 0, western: 0, foreign: 0 };
  let line = 1;
  let firstBadLine = 0;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] === 0x0a) line++;
    if (bytes[at] < 0x80) continue;
    const from = at;
    while (bytes[at + 1] >= 0x80) at++;
    if (at > from && isUtf8(bytes.subarray(from, at + 1))) runs.utf8++;
    else {
      runs[at - from < 2 && !NOT_WESTERN.has(bytes[from]) ? 'western' : 'foreign']++;
      firstBadLine ||= line;
    }
  }
  if (runs.utf8 * 10 >= runs.western + runs.foreign) {
    throw new InputError(
      `${name} is UTF-8 in places, but not on line ${firstBadLine}. Mend that line, or name the encoding, ` +
        'as in --encoding utf-8 or --encoding windows-1252.',
    );
  }
  if (runs.foreign > runs.western) {
    throw new InputError(
      `${name}, line ${firstBadLine}: the text is neither UTF-8 nor Western European. ` +
        'Name its encoding, as in --encoding windows-1251.',
    );
  }
  return 'windows-1252';
}

async function transcode(bytes: Uint8Array, encoding: string, aids: ReadingAids): Promise<Uint8Array> {
  const decode = standardDecoder(encoding) ?? (await aids.decoderFor?.(encoding));
  if (!decode) throw new InputError(`There is no encoding called ${encoding}.`);
  const pieces: Uint8Array[] = [];
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
    pieces.push(utf8Bytes(decode(bytes.subarray(at, at + PIECE_BYTES))));
  }
  return concatBytes([...pieces, utf8Bytes(decode())]);
}

function standardDecoder(encoding: string): Decode | undefined {
  if (/^utf-32[lb]e$/.test(encoding))
    return (piece) => (piece ? utf32Text(piece, encoding === 'utf-32le') : '');
  try {
    const decoder = new TextDecoder(encoding);
    // Only as a stream does every release of Node tell Windows-1252 from Latin-1.
    return (piece) => decoder.decode(piece, { stream: piece !== undefined });
  } catch {
    return undefined;
  }
}

function utf32Text(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return Array.from({ length: bytes.length >> 2 }, (_, at) => {
    const code = view.getUint32(at * 4, littleEndian);
    return String.fromCodePoint(code > 0x10ffff ? 0xfffd : code);
  }).join('');
}
