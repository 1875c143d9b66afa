// fflate pushes its output to a callback and checks no checksum. The readers pull, and trust nothing.
import { ParseError } from '@colt-ts/kernels';
import { Inflate } from 'fflate/browser';
import { concatBytes } from '../input/bytes.js';

/** Deflate cannot expand data by more than this factor. */
export const MAX_RATIO = 1032;
/** The compressed bytes inflated at a time, which give at most 8 MiB. The first steps, for a header, are shorter. */
const [FIRST_STEP, STEP] = [256, 8192];
/** No block has this many bytes before its first output, so the stream has ended. */
const LONGEST_SILENCE = 2 ** 17;

/** The error for compressed data that starts at `offset`. */
export const damaged = (what: string, offset: number): ParseError =>
  new ParseError(`${what} is damaged or cut short`, 1, offset + 1);

/** Inflates a raw stream piece by piece, and tells how far it has read. Throws `failure()` unless the stream ends. */
export function* inflate(data: Uint8Array, failure: () => ParseError): Generator<[output: Uint8Array, read: number]> {
  let pieces: Uint8Array[] = [];
  const inflater = new Inflate((piece) => pieces.push(piece));
  for (let start = 0, silence = 0; start < data.length;) {
    const end = Math.min(data.length, start + Math.min(STEP, start + FIRST_STEP));
    try {
      inflater.push(data.subarray(start, end), end === data.length);
    } catch {
      throw failure();
    }
    const output = pieces.length === 1 ? pieces[0] : concatBytes(pieces);
    silence = output.length > 0 ? 0 : silence + end - start;
    if (silence > LONGEST_SILENCE) throw failure();
    [pieces, start] = [[], end];
    yield [output, end];
  }
}

/** One of fflate's compressors. */
interface Compressor {
  push(chunk: Uint8Array, final: boolean): void;
}

/** The output of the compressor that `open` makes, as the chunks pass through it. */
export function* compress(
  chunks: Iterable<Uint8Array>,
  open: (emit: (piece: Uint8Array) => void) => Compressor,
): Generator<Uint8Array> {
  const pieces: Uint8Array[] = [];
  const compressor = open((piece) => pieces.push(piece));
  for (const chunk of chunks) {
    compressor.push(chunk, false);
    yield* pieces.splice(0);
  }
  compressor.push(new Uint8Array(0), true);
  yield* pieces;
}
