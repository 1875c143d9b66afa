import { ParseError } from '@colt-ts/kernels';
import type { LimitOptions } from '../limits.js';
import { checkOption } from '../messages.js';
import { ByteStream, CHUNK_LENGTH, concatBytes, type Input } from './bytes.js';

/**
 * Options for every text format.
 *
 * @category Files
 */
export interface TextOptions extends LimitOptions {
  /**
   * The encoding of bytes without a byte-order mark, as `TextDecoder` names it: `'shift_jis'`, `'windows-1251'`.
   * By default UTF-8 and UTF-16 are recognized, and anything else is taken for Windows-1252.
   */
  encoding?: string;
}

export const GZIP_SIGNATURE = [0x1f, 0x8b];
export const NPY_SIGNATURE = [0x93, 0x4e, 0x55, 0x4d, 0x50, 0x59];

/** Only a decompression bomb has more. */
const LONGEST_BLANK_RUN = 2 ** 24;

/** Files that get mistaken for text, by their first bytes. */
const NOT_TEXT: [signature: number[], reason: string][] = [
  [GZIP_SIGNATURE, 'the data is gzip-compressed; decompress it first, as readMatrix does'],
  [NPY_SIGNATURE, 'the data is a NumPy .npy file, not text'],
  [[0x50, 0x4b, 3, 4], 'the data is a zip archive, such as .xlsx or .npz; save it as CSV or .npy'],
  [[0xd0, 0xcf, 0x11, 0xe0], 'the data is an Office document, such as .xls; save it as CSV'],
  [[0xff, 0xfe, 0, 0], 'the text is in UTF-32; save it as UTF-8'],
  [[0, 0, 0xfe, 0xff], 'the text is in UTF-32; save it as UTF-8'],
];

/** The encoding that the first bytes show: by a byte-order mark, or by the zero halves of ASCII in UTF-16. */
export function markedEncoding(bytes: ByteStream): string | undefined {
  if (bytes.startsWith([0xef, 0xbb, 0xbf])) return 'utf-8';
  if (bytes.startsWith([0xff, 0xfe])) return 'utf-16le';
  if (bytes.startsWith([0xfe, 0xff])) return 'utf-16be';
  const zeros = [0, 0];
  const start = bytes.peek(256);
  start.forEach((byte, i) => (zeros[i % 2] += Number(byte === 0)));
  if (Math.abs(zeros[0] - zeros[1]) <= start.length / 4) return undefined;
  return zeros[0] > zeros[1] ? 'utf-16be' : 'utf-16le';
}

function isKnownEncoding(encoding: string | undefined): boolean {
  try {
    return new TextDecoder(encoding).encoding !== '';
  } catch {
    return false;
  }
}

function* decodeAs(encoding: string, chunks: Iterable<Uint8Array>): Generator<string> {
  const decoder = new TextDecoder(encoding);
  for (const chunk of chunks) yield decoder.decode(chunk, { stream: true });
  yield decoder.decode();
}

/** Cuts the chunks again so that no UTF-8 sequence spans two of them. */
function* wholeSequences(chunks: Iterable<Uint8Array>): Generator<Uint8Array> {
  let held: Uint8Array = new Uint8Array(0);
  for (const next of chunks) {
    const chunk = held.length === 0 ? next : concatBytes([held, next]);
    const tail = chunk.subarray(-3);
    const lead = tail.findLastIndex((byte) => byte >= 0xc0);
    const end = lead < 0 ? chunk.length : chunk.length - tail.length + lead;
    held = new Uint8Array(chunk.subarray(end));
    yield chunk.subarray(0, end);
  }
  yield held;
}

/** UTF-8 until the first chunk that is not. Digits and separators are the same in every legacy code page. */
function* decodeUnmarked(chunks: Iterable<Uint8Array>): Generator<string> {
  const utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  let legacy: InstanceType<typeof TextDecoder> | undefined;
  const decode = (chunk: Uint8Array): string => {
    try {
      if (legacy === undefined) return utf8.decode(chunk);
    } catch {
      legacy = new TextDecoder('windows-1252');
    }
    // Without `stream`, some Node releases decode Windows-1252 as Latin-1.
    return legacy.decode(chunk, { stream: true });
  };
  for (const chunk of wholeSequences(chunks)) yield decode(chunk);
}

function* decode(input: Input, encoding: string | undefined): Generator<string> {
  if (typeof input === 'string') {
    for (let start = 0; start < input.length; start += CHUNK_LENGTH) yield input.slice(start, start + CHUNK_LENGTH);
    return;
  }
  const bytes = new ByteStream(input);
  for (const [signature, reason] of NOT_TEXT) if (bytes.startsWith(signature)) throw new ParseError(reason, 1, 1);
  const chosen = markedEncoding(bytes) ?? encoding;
  yield* chosen === undefined ? decodeUnmarked(bytes) : decodeAs(chosen, bytes);
}

/** The input as non-empty pieces of text, with no byte-order mark, no DOS end mark, and `\n` for every line end. */
export function* textChunks(input: Input, { encoding }: TextOptions): Generator<string> {
  checkOption('encoding', encoding, isKnownEncoding(encoding), 'the name of an encoding');
  let atStart = true;
  let held = '';
  let blankRun = 0;
  for (const next of decode(input, encoding)) {
    blankRun = /\S/.test(next) ? 0 : blankRun + next.length;
    if (blankRun > LONGEST_BLANK_RUN) {
      throw new ParseError(`the input has over ${LONGEST_BLANK_RUN} blanks and line ends in a row`, 1, 1);
    }
    let text = held + next;
    if (atStart) text = text.replace(/^\ufeff+/, '');
    atStart &&= text === '';
    // What a last \r or Ctrl-Z means depends on what follows it.
    held = text.endsWith('\r') || text.endsWith('\x1a') ? text.slice(-1) : '';
    if (held !== '') text = text.slice(0, -1);
    if (text !== '') yield text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
  }
}
