import { ParseError } from '@colt-ts/kernels';
import type { LimitOptions } from '../basics/limits.js';
import { checkOption } from '../basics/options.js';
import { ByteStream, CHUNK_LENGTH, concatBytes, type Input } from './bytes.js';
import { type Decoder, decoderFor, fromUtf8, fromWindows1252 } from './encodings.js';
import { refuseOtherKinds } from './signatures.js';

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

/** Only a decompression bomb has more. */
const LONGEST_BLANK_RUN = 2 ** 24;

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

const isUtf8 = (encoding: string): boolean => /^utf-?8$/i.test(encoding);

function* decodeWith(decoder: Decoder, chunks: Iterable<Uint8Array>): Generator<string> {
  for (const chunk of chunks) yield decoder(chunk);
  yield decoder();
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
  let isLegacy = false;
  for (const chunk of wholeSequences(chunks)) {
    const text: string | undefined = isLegacy ? undefined : fromUtf8(chunk);
    isLegacy = text === undefined;
    yield text ?? fromWindows1252(chunk);
  }
}

function* decode(input: Input, encoding: string | undefined): Generator<string> {
  if (typeof input === 'string') {
    for (let start = 0; start < input.length; start += CHUNK_LENGTH) yield input.slice(start, start + CHUNK_LENGTH);
    return;
  }
  const bytes = new ByteStream(input);
  refuseOtherKinds(bytes);
  const chosen = markedEncoding(bytes) ?? encoding;
  const decoder = chosen === undefined ? undefined : decoderFor(chosen);
  yield* decoder === undefined ? decodeUnmarked(bytes) : decodeWith(decoder, bytes);
}

/** The input as non-empty pieces of text, with no byte-order mark, no DOS end mark, and `\n` for every line end. */
export function* textChunks(input: Input, { encoding }: TextOptions): Generator<string> {
  const isKnown = encoding !== undefined && (isUtf8(encoding) || decoderFor(encoding) !== undefined);
  checkOption('encoding', encoding, isKnown, 'the name of an encoding');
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
    held = text.endsWith('\r\r') ? '\r\r' : text.endsWith('\r') || text.endsWith('\x1a') ? text.slice(-1) : '';
    text = text.slice(0, text.length - held.length);
    // A program that writes \r\n in text mode on Windows gets \r\r\n.
    if (text !== '') yield text.includes('\r') ? text.replace(/\r\r\n|\r\n?/g, '\n') : text;
  }
}
