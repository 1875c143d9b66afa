// The container of RFC 1952.
import { describeBytes, ParseError } from '@colt-ts/kernels';
import { Gzip } from 'fflate/browser';
import { beyondLimit } from '../basics/limits.js';
import { dataOf } from '../input/bytes.js';
import { crc32 } from './checksums.js';
import { compress, damaged, inflate, MAX_RATIO } from './deflate.js';

/** Numbers rarely compress by this factor, and bombs always do. */
const SUSPICIOUS_RATIO = 50;
const TRAILER_LENGTH = 8;

const enum Flag {
  HeaderCrc = 2,
  Extra = 4,
  Name = 8,
  Comment = 16,
}

const failureAt = (offset: number): ParseError => damaged('the gzip stream', offset);

/** Where the deflated data of the member at `start` begins. */
function skipHeader(data: Uint8Array, start: number): number {
  const [first, second, method, flags] = data.subarray(start, start + 4);
  if (first !== 0x1f || second !== 0x8b || method !== 8) throw failureAt(start);
  let at = start + 10;
  if (flags & Flag.Extra) at += 2 + (data[at] | (data[at + 1] << 8));
  for (const text of [Flag.Name, Flag.Comment]) if (flags & text) at = data.indexOf(0, at) + 1 || data.length;
  return flags & Flag.HeaderCrc ? at + 2 : at;
}

/** Whether `data` holds a whole stream of nothing. Its trailer is zeros, which may also be data. */
function isEmptyStream(data: Uint8Array): boolean {
  try {
    for (const [output] of inflate(data, () => failureAt(0))) if (output.length > 0) return false;
    return true;
  } catch {
    return false;
  }
}

/**
 * Inflates the member at `start`, and returns where it ends. The inflater does not tell that, but the member's trailer
 * is the checksum and size of its output, so finding those in the bytes just read both ends it and verifies it.
 */
function* inflateMember(data: Uint8Array, start: number): Generator<[output: Uint8Array, read: number], number> {
  const first = skipHeader(data, start);
  const body = data.subarray(first);
  const numbers = dataOf(body);
  let [checksum, size, searched] = [0, 0, 1];
  for (const [output, read] of inflate(body, () => failureAt(first + searched))) {
    checksum = crc32(output, checksum);
    size += output.length;
    yield [output, first + read];
    const recent = body.subarray(0, Math.max(0, read - TRAILER_LENGTH + 1));
    for (let at = searched - 1; (at = recent.indexOf(checksum & 0xff, at + 1)) >= 0;) {
      if (numbers.getUint32(at, true) !== checksum || numbers.getUint32(at + 4, true) !== size % 2 ** 32) continue;
      if (size > 0 || (at < 64 && isEmptyStream(body.subarray(0, at)))) return first + at + TRAILER_LENGTH;
    }
    searched = Math.max(searched, recent.length);
  }
  throw failureAt(data.length);
}

/** Inflates every member. Tapes and block devices pad between them with zeros. */
function* inflateMembers(data: Uint8Array): Generator<[output: Uint8Array, read: number]> {
  for (let at = 0; at < data.length;) at = data[at] === 0 ? at + 1 : yield* inflateMember(data, at);
}

function checkExpansion(size: number, read: number, limit: number): void {
  if (size > limit) throw new ParseError(`the gzip stream expands to ${beyondLimit(limit)}`, 1, read);
}

/** Inflates a stream only to count it, which is much faster than parsing it and holds nothing. */
function measure(data: Uint8Array, limit: number): void {
  let size = 0;
  for (const [output, read] of inflateMembers(data)) checkExpansion((size += output.length), read, limit);
}

/** The size in the last trailer, or 0 if no stream of this length could have it. It can understate the truth. */
function promisedSize(data: Uint8Array): number {
  const size = data.length < 4 ? 0 : dataOf(data).getUint32(data.length - 4, true);
  return size <= MAX_RATIO * data.length ? size : 0;
}

/** Decompresses a gzip stream in pieces, refusing one that expands beyond `limit` bytes. */
export function* gunzip(data: Uint8Array, limit: number): Generator<Uint8Array> {
  const promised = promisedSize(data);
  if (promised > limit) {
    const reason = `the gzip stream, unless it is cut short, holds ${describeBytes(promised)}, ${beyondLimit(limit)}`;
    throw new ParseError(reason, 1, data.length - 3);
  }
  let knownToFit = MAX_RATIO * data.length <= limit;
  let [size, before] = [0, 0];
  for (const [output, read] of inflateMembers(data)) {
    checkExpansion((size += output.length), read, limit);
    if (!knownToFit && output.length > Math.max(2 ** 17, SUSPICIOUS_RATIO * (read - before))) {
      measure(data, limit);
      knownToFit = true;
    }
    before = read;
    yield output;
  }
}

/** Compresses pieces into one member. */
export const gzip = (chunks: Iterable<Uint8Array>): Iterable<Uint8Array> =>
  compress(chunks, (emit) => new Gzip({ mtime: 0 }, emit));
