import { isUtf8 } from 'node:buffer';
import { InputError } from '../errors.js';
import type { NamedBytes } from './named-bytes.js';

export interface Decoded {
  /** UTF-8, without a byte-order mark. */
  bytes: Buffer;
  encoding: string;
  /** True where nothing in the file says what its encoding is. */
  guessed: boolean;
}

const MARKS: [hex: string, encoding: string][] = [
  ['efbbbf', 'utf-8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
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
export async function decodeText({ name, bytes }: NamedBytes, chosen?: string): Promise<Decoded> {
  const mark = MARKS.find(([hex]) => bytes.toString('hex', 0, 4).startsWith(hex));
  let body = bytes.subarray(mark ? mark[0].length / 2 : 0);
  let encoding = mark?.[1] ?? unmarkedUtf16(body);
  if (encoding && encoding !== 'utf-8') body = await transcode(body, encoding);

  const start = body.toString('latin1', 0, SAMPLE_BYTES);
  const other = OTHER_KINDS.find(([pattern]) => pattern.test(start));
  if (other) throw new InputError(`${name} is ${other[1]}.`);

  if (isUtf8(body)) return { bytes: body, encoding: encoding ?? 'utf-8', guessed: false };
  encoding = chosen ?? westernCodePage(name, body);
  return { bytes: await transcode(body, encoding), encoding, guessed: !chosen };
}

/** Latin text in UTF-16 has a zero in every second byte. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeros = [0, 0];
  sample.forEach((byte, at) => {
    if (byte === 0) zeros[at % 2]++;
  });
  if (Math.max(...zeros) <= sample.length / 4 || Math.min(...zeros) > sample.length / 50) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** Windows-1252, unless the bytes look like damaged UTF-8 or like another alphabet. */
function westernCodePage(name: string, bytes: Buffer): string {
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

async function transcode(bytes: Buffer, encoding: string): Promise<Buffer> {
  // Node's own TextDecoder reads Windows-1252 as Latin-1 in several releases.
  const { default: iconv } = await import('iconv-lite');
  if (!iconv.encodingExists(encoding)) throw new InputError(`There is no encoding called ${encoding}.`);
  const decoder = iconv.getDecoder(encoding);
  const encoder = iconv.getEncoder('utf-8');
  const pieces: Buffer[] = [];
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
    pieces.push(encoder.write(decoder.write(bytes.subarray(at, at + PIECE_BYTES))));
  }
  return Buffer.concat([...pieces, encoder.write(decoder.end() ?? '')]);
}
