// Arrays of binary numbers. Their types have NumPy's codes: a letter for the kind, and the number of bytes.
import { ParseError } from '@colt-ts/kernels';
import type { NumericTypeName } from '../basics/any-matrix.js';
import { type ByteStream, CHUNK_LENGTH, dataOf } from '../input/bytes.js';
import { NumberList } from '../input/number-list.js';

type Reader = (data: DataView, offset: number, littleEndian: boolean) => number;

/** The value of an IEEE 754 half-precision number. */
function fromHalf(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 0x1f, bits & 0x3ff];
  const sign = bits >> 15 === 0 ? 1 : -1;
  if (exponent === 0x1f) return fraction === 0 ? sign * Infinity : NaN;
  return sign * (exponent === 0 ? fraction * 2 ** -24 : (0x400 + fraction) * 2 ** (exponent - 25));
}

const READERS = {
  f8: (data, offset, littleEndian) => data.getFloat64(offset, littleEndian),
  f4: (data, offset, littleEndian) => data.getFloat32(offset, littleEndian),
  f2: (data, offset, littleEndian) => fromHalf(data.getUint16(offset, littleEndian)),
  i8: (data, offset, littleEndian) => Number(data.getBigInt64(offset, littleEndian)),
  u8: (data, offset, littleEndian) => Number(data.getBigUint64(offset, littleEndian)),
  i4: (data, offset, littleEndian) => data.getInt32(offset, littleEndian),
  u4: (data, offset, littleEndian) => data.getUint32(offset, littleEndian),
  i2: (data, offset, littleEndian) => data.getInt16(offset, littleEndian),
  u2: (data, offset, littleEndian) => data.getUint16(offset, littleEndian),
  i1: (data, offset) => data.getInt8(offset),
  u1: (data, offset) => data.getUint8(offset),
  b1: (data, offset) => Number(data.getUint8(offset) !== 0),
} satisfies Record<string, Reader>;

export type NumberCode = keyof typeof READERS;

export const isNumberCode = (code: string): code is NumberCode => Object.hasOwn(READERS, code);
export const bytesOf = (code: NumberCode): number => Number(code[1]);

/** Reads `count` numbers. Memory follows the bytes that arrive. */
export function readNumbers(bytes: ByteStream, count: number, code: NumberCode, littleEndian: boolean): Float64Array {
  const [read, size, start] = [READERS[code], bytesOf(code), bytes.position];
  const numbers = new NumberList(count);
  while (numbers.length < count) {
    const wanted = Math.min(CHUNK_LENGTH, size * (count - numbers.length));
    const data = dataOf(bytes.take(wanted));
    if (data.byteLength < wanted) {
      const share = `${bytes.position - start} of the ${count * size} bytes that its array needs`;
      throw new ParseError(`the data is cut short: it has ${share}`, 1, bytes.position + 1);
    }
    for (let offset = 0; offset < wanted; offset += size) numbers.push(read(data, offset, littleEndian));
  }
  return numbers.finish();
}

/** Numbers to write. */
export interface NumberSource {
  code: 'f8' | 'f4' | 'i4';
  count: number;
  at(position: number): number;
}

export const listed = (code: NumberSource['code'], numbers: ArrayLike<number>): NumberSource => ({
  code,
  count: numbers.length,
  at: (k) => numbers[k],
});

/** The code that keeps every value of an element type, or of its parts. */
export const codeFor = (type: NumericTypeName): NumberSource['code'] =>
  type === 'float' ? 'f4' : type === 'int' ? 'i4' : 'f8';

/** The numbers, little-endian. */
export function* numberChunks({ code, count, at }: NumberSource): Generator<Uint8Array> {
  const size = bytesOf(code);
  for (let position = 0; position < count;) {
    const data = new DataView(new ArrayBuffer(Math.min(CHUNK_LENGTH, size * (count - position))));
    for (let offset = 0; offset < data.byteLength; offset += size) {
      if (code === 'f8') data.setFloat64(offset, at(position++), true);
      else if (code === 'f4') data.setFloat32(offset, at(position++), true);
      else data.setInt32(offset, at(position++), true);
    }
    yield new Uint8Array(data.buffer);
  }
}
