// The container of RFC 1950.
import { Zlib } from 'fflate/browser';
import { dataOf } from '../input/bytes.js';
import { adler32 } from './checksums.js';
import { compress, damaged, inflate } from './deflate.js';

/** Decompresses a stream in pieces. It lies at `offset` in its file. */
export function* unzlib(data: Uint8Array, offset: number): Generator<Uint8Array> {
  const failure = (): ReturnType<typeof damaged> => damaged('the compressed data', offset);
  if (data.length < 8 || (data[0] & 15) !== 8) throw failure();
  let checksum = 1;
  for (const [output] of inflate(data.subarray(2), failure)) {
    checksum = adler32(output, checksum);
    yield output;
  }
  if (checksum !== dataOf(data).getUint32(data.length - 4)) throw failure();
}

export const zlib = (chunks: Iterable<Uint8Array>): Iterable<Uint8Array> => compress(chunks, (emit) => new Zlib(emit));
