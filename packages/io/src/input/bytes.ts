import { IllegalArgumentError } from '@colt-ts/kernels';
import { describe } from '../basics/messages.js';
import { toUtf8 } from './encodings.js';

/**
 * What the parsers read: text, bytes, or bytes in pieces of any length. Bytes may exceed the longest string.
 *
 * @category Files
 */
export type Input = string | Uint8Array | ArrayBuffer | Iterable<Uint8Array>;

/** Input and output move in pieces of about this length, which stay in the cache. */
export const CHUNK_LENGTH = 1 << 16;

export function concatBytes(pieces: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(pieces.reduce((length, piece) => length + piece.length, 0));
  let offset = 0;
  for (const piece of pieces) {
    whole.set(piece, offset);
    offset += piece.length;
  }
  return whole;
}

export const dataOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

// Tags, unlike instanceof, also recognize arrays from another frame or a test sandbox.
const hasTag = (value: unknown, tag: string): boolean => Object.prototype.toString.call(value) === `[object ${tag}]`;

function* chunksOf(input: Input): Generator<Uint8Array> {
  if (typeof input === 'string') input = toUtf8(input);
  if (hasTag(input, 'ArrayBuffer')) input = new Uint8Array(input as ArrayBuffer);
  const isSequence = !ArrayBuffer.isView(input) && Symbol.iterator in Object(input);
  for (const piece of (isSequence ? input : [input]) as Iterable<Uint8Array>) {
    if (!hasTag(piece, 'Uint8Array')) {
      throw new IllegalArgumentError(`the input must be a string or bytes, but holds ${describe(piece)}`);
    }
    for (let start = 0; start < piece.length; start += CHUNK_LENGTH) yield piece.subarray(start, start + CHUNK_LENGTH);
  }
}

/** Bytes that are read once, in order, with a look ahead. */
export class ByteStream implements Iterable<Uint8Array> {
  /** The bytes that `take` and `skip` have consumed. */
  position = 0;
  private readonly source: Iterator<Uint8Array>;
  private ahead: Uint8Array = new Uint8Array(0);

  constructor(input: Input) {
    this.source = chunksOf(input);
  }

  /** The next `count` bytes, or all that are left, without consuming them. */
  peek(count: number): Uint8Array {
    if (this.ahead.length < count) {
      const pieces = [this.ahead];
      for (let length = this.ahead.length; length < count;) {
        const next = this.source.next();
        if (next.done) break;
        pieces.push(new Uint8Array(next.value)); // a copy, as the source may refill its buffer
        length += next.value.length;
      }
      this.ahead = concatBytes(pieces);
    }
    return this.ahead.subarray(0, count);
  }

  /** Consumes the next `count` bytes, or all that are left. */
  take(count: number): Uint8Array {
    const bytes = this.peek(count);
    this.ahead = this.ahead.subarray(bytes.length);
    this.position += bytes.length;
    return bytes;
  }

  /** Passes over the next `count` bytes, or all that are left. */
  skip(count: number): void {
    for (const end = this.position + count; this.position < end && this.peek(1).length > 0;) {
      this.take(Math.min(this.ahead.length, end - this.position));
    }
  }

  /** Consumes all that is left, for a format that is not read in order. */
  rest(): Uint8Array {
    return concatBytes(Array.from(this, (chunk) => new Uint8Array(chunk)));
  }

  startsWith(signature: readonly number[]): boolean {
    const start = this.peek(signature.length);
    return signature.every((byte, i) => start[i] === byte);
  }

  *[Symbol.iterator](): Generator<Uint8Array> {
    if (this.ahead.length > 0) yield this.take(this.ahead.length);
    for (let next = this.source.next(); !next.done; next = this.source.next()) yield next.value;
  }
}
