// The tagged data elements of a MAT-file of level 5, which MATLAB's versions 5 to 7 write.
import { ParseError } from '@colt-ts/kernels';
import { beyondLimit } from '../basics/limits.js';
import { bytesOf, type NumberCode, readNumbers } from '../binary/numbers.js';
import { type ByteStream, dataOf } from '../input/bytes.js';

export const HEADER_LENGTH = 128;

export const enum Element {
  Int8 = 1,
  UInt32 = 6,
  Double = 9,
  Matrix = 14,
  Compressed = 15,
}

/** The type of the numbers in each kind of element. */
export const NUMBER_CODES: (NumberCode | undefined)[] = [
  ...([undefined, 'i1', 'u1', 'i2', 'u2', 'i4', 'u4', 'f4'] as const),
  ...([undefined, 'f8', undefined, undefined, 'i8', 'u8'] as const),
];

export const enum ArrayClass {
  Cell = 1,
  Struct = 2,
  Char = 4,
  Sparse = 5,
  Double = 6,
  Single = 7,
  Int32 = 12,
  UInt64 = 15,
  Opaque = 17,
}

export const enum ArrayFlag {
  Logical = 0x200,
  Complex = 0x800,
}

/** Elements start at multiples of 8 bytes. */
export const padded = (length: number): number => 8 * Math.ceil(length / 8);

/** A list of names or dimensions is far shorter. */
const LONGEST_LIST = 2 ** 22;

export interface Tag {
  type: number;
  length: number;
  /** Where the next element starts. */
  end: number;
}

/** Reads the elements of one variable in order. */
export class ElementReader {
  constructor(
    private readonly bytes: ByteStream,
    private readonly littleEndian: boolean,
    /** Where the variable is in its file. */
    private readonly offset: number,
    private readonly limit: number,
  ) {}

  get position(): number {
    return this.bytes.position;
  }

  error(reason: string): ParseError {
    return new ParseError(reason, 1, this.offset + 1);
  }

  damaged(): ParseError {
    return this.error('the variable that starts here is damaged or cut short');
  }

  tag(): Tag {
    const start = this.position;
    const first = this.word();
    // Up to four bytes share their eight with a short tag.
    if (first >>> 16 > 4) throw this.damaged();
    if (first >>> 16 > 0) return { type: first & 0xffff, length: first >>> 16, end: start + 8 };
    const length = this.word();
    return { type: first, length, end: start + 8 + padded(length) };
  }

  /** Moves on to `position`. Some writers do not pad the last element. */
  skipTo(position: number): void {
    if (position < this.position) throw this.damaged();
    this.bytes.skip(position - this.position);
    if (position - this.position >= 8) throw this.damaged();
  }

  /** Reads to the end, where a checksum may be. */
  finish(): void {
    this.bytes.skip(Infinity);
  }

  /** The numbers of the element whose tag has just been read. */
  numbers({ type, length, end }: Tag = this.tag(), code = NUMBER_CODES[type]): Float64Array {
    if (code === undefined || length % bytesOf(code) !== 0) throw this.damaged();
    const count = length / bytesOf(code);
    if (count > 64 && 8 * count > this.limit) throw this.error(`the matrix needs ${beyondLimit(this.limit)}`);
    const numbers = readNumbers(this.bytes, count, code, this.littleEndian);
    this.skipTo(end);
    return numbers;
  }

  /** An element of a few numbers. */
  list(): number[] {
    const tag = this.tag();
    if (tag.length > LONGEST_LIST) throw this.damaged();
    return [...this.numbers(tag)];
  }

  /** An element of names. */
  raw(): Uint8Array {
    const { length, end } = this.tag();
    if (length > LONGEST_LIST) throw this.damaged();
    const bytes = this.bytes.take(length);
    this.skipTo(end);
    return bytes;
  }

  private word(): number {
    const bytes = this.bytes.take(4);
    if (bytes.length < 4) throw this.damaged();
    return dataOf(bytes).getUint32(0, this.littleEndian);
  }
}
