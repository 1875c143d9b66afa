import * as zlib from 'node:zlib';
import { describeBytes, ParseError } from '@colt-ts/kernels';
import { concatBytes } from '../input/bytes.js';
import { GZIP_SIGNATURE } from '../input/decode.js';
import { beyondLimit } from '../limits.js';

/** Deflate cannot expand data by more than this factor. */
const MAX_RATIO = 1032;
/** Numbers rarely compress by this factor, and bombs always do. */
const SUSPICIOUS_RATIO = 50;
/** Compressed bytes inflated at a time, which give at most 4 MiB. */
const STEP = 4096;

/** The members that Node keeps on a zlib stream for synchronous callers, npm's own tar reader among them. */
interface SynchronousGunzip extends zlib.Gunzip {
  _handle: { close(): void } | null;
  _processChunk(chunk: Uint8Array, flush: number): Uint8Array;
}

/** Inflates piece by piece. `gunzipSync` would hold the whole output, a bomb's included. */
function* inflate(compressed: Uint8Array): Generator<[output: Uint8Array, consumed: number]> {
  const engine = zlib.createGunzip({ chunkSize: 1 << 18 }) as SynchronousGunzip;
  const handle = engine._handle as { close(): void };
  const release = handle.close.bind(handle);
  handle.close = () => undefined; // _processChunk closes and forgets the handle after every call
  const step = (start: number, end: number): Uint8Array => {
    engine._handle = handle;
    engine.removeAllListeners('error');
    try {
      const { Z_FINISH, Z_SYNC_FLUSH } = zlib.constants;
      return engine._processChunk(compressed.subarray(start, end), end === compressed.length ? Z_FINISH : Z_SYNC_FLUSH);
    } catch (error) {
      throw new ParseError(`the gzip stream is damaged or cut short (${(error as Error).message})`, 1, start + 1);
    }
  };
  try {
    for (let start = 0; start < compressed.length; start += STEP) {
      const end = Math.min(start + STEP, compressed.length);
      yield [step(start, end), end];
    }
  } finally {
    release();
  }
}

/** The size in the trailer, or 0 if no stream of this length could have it. It can understate the truth. */
function promisedSize(compressed: Uint8Array): number {
  const { buffer, byteOffset, length } = compressed;
  const size = length < 4 ? 0 : new DataView(buffer, byteOffset).getUint32(length - 4, true);
  return size <= MAX_RATIO * length ? size : 0;
}

function checkExpansion(size: number, consumed: number, limit: number): void {
  if (size > limit) throw new ParseError(`the gzip stream expands to ${beyondLimit(limit)}`, 1, consumed);
}

/** Inflates a stream only to count it, which is much faster than parsing it and holds nothing. */
function measure(compressed: Uint8Array, limit: number): void {
  let size = 0;
  for (const [output, consumed] of inflate(compressed)) checkExpansion((size += output.length), consumed, limit);
}

/** Decompresses a gzip stream in pieces, refusing one that expands beyond `limit` bytes. */
export function* gunzip(chunks: Iterable<Uint8Array>, limit: number): Generator<Uint8Array> {
  const compressed = concatBytes([...chunks]);
  const promised = promisedSize(compressed);
  if (promised > limit) {
    const reason = `the gzip stream, unless it is cut short, holds ${describeBytes(promised)}, ${beyondLimit(limit)}`;
    throw new ParseError(reason, 1, compressed.length - 3);
  }
  let knownToFit = limit === Infinity || MAX_RATIO * compressed.length <= limit;
  let size = 0;
  for (const [output, consumed] of inflate(compressed)) {
    checkExpansion((size += output.length), consumed, limit);
    if (!knownToFit && output.length > SUSPICIOUS_RATIO * STEP) {
      measure(compressed, limit);
      knownToFit = true;
    }
    yield output;
  }
}

/** Compresses pieces into one gzip member (RFC 1952), deflating each on its own. */
export function* gzip(chunks: Iterable<Uint8Array>): Generator<Uint8Array> {
  const [DEFLATE, UNKNOWN_SYSTEM] = [8, 255];
  yield Uint8Array.of(...GZIP_SIGNATURE, DEFLATE, 0, 0, 0, 0, 0, 0, UNKNOWN_SYSTEM);
  let [checksum, size] = [0, 0];
  for (const chunk of chunks) {
    checksum = zlib.crc32(chunk, checksum);
    size += chunk.length;
    yield zlib.deflateRawSync(chunk, { finishFlush: zlib.constants.Z_SYNC_FLUSH });
  }
  yield zlib.deflateRawSync(new Uint8Array(0));
  const trailer = new DataView(new ArrayBuffer(8));
  trailer.setUint32(0, checksum, true);
  trailer.setUint32(4, size % 2 ** 32, true);
  yield new Uint8Array(trailer.buffer);
}
