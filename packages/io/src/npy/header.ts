import { ParseError } from '@colt-ts/kernels';
import type { ByteStream } from '../input/bytes.js';
import { NPY_SIGNATURE } from '../input/decode.js';
import { cellCount, sizeProblem } from '../limits.js';
import { quote } from '../messages.js';

type CellReader = (data: DataView, offset: number, littleEndian: boolean) => number;

/** What the header of a .npy file declares. */
export interface Header {
  shape: number[];
  columnMajor: boolean;
  littleEndian: boolean;
  cellBytes: number;
  readCell: CellReader;
  /** The bytes before the first cell. */
  length: number;
}

/** A header for three dimensions takes about 128 bytes. */
const LONGEST_HEADER = 0xffff;

/** The value of an IEEE 754 half-precision number. */
function fromHalf(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 0x1f, bits & 0x3ff];
  const sign = bits >> 15 === 0 ? 1 : -1;
  if (exponent === 0x1f) return fraction === 0 ? sign * Infinity : NaN;
  return sign * (exponent === 0 ? fraction * 2 ** -24 : (0x400 + fraction) * 2 ** (exponent - 25));
}

const CELL_READERS: Record<string, CellReader | undefined> = {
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
};

/** Reads the signature, the version and the header's text, which is a Python dictionary. */
function readDictionary(bytes: ByteStream): { text: string; start: number; length: number } {
  if (!bytes.startsWith(NPY_SIGNATURE)) throw new ParseError('the data does not start like a NumPy .npy file', 1, 1);
  let length = 0;
  const take = (count: number): Uint8Array => {
    const taken = bytes.take(count);
    length += taken.length;
    if (taken.length < count) throw new ParseError('the data is cut short in its header', 1, length + 1);
    return taken;
  };
  const [major, minor] = take(NPY_SIGNATURE.length + 2).subarray(-2);
  if (major < 1 || major > 3) throw new ParseError(`.npy version ${major}.${minor} is unknown`, 1, length - 1);
  const textLength = take(major === 1 ? 2 : 4).reduceRight((sum, byte) => 256 * sum + byte, 0);
  if (textLength > LONGEST_HEADER) {
    throw new ParseError(`a header of ${textLength} bytes cannot describe a matrix`, 1, length - 3);
  }
  const start = length;
  return { text: new TextDecoder().decode(take(textLength)), start, length };
}

function whyNotReadable(type: string): string {
  if (/^.?c\d/.test(type)) return 'the array holds complex numbers, and matrices hold real numbers only';
  const what = type === '[' ? 'records' : `the type ${quote(type)}`;
  return `the array holds ${what}; save floats of up to 64 bits, integers or booleans`;
}

/** Reads up to the first cell, and refuses a size beyond `limit` bytes. */
export function readHeader(bytes: ByteStream, limit: number): Header {
  const { text, start, length } = readDictionary(bytes);
  const entry = (key: string, value: RegExp): [value: string, column: number] => {
    const match = new RegExp(`['"]${key}['"]\\s*:\\s*${value.source}`).exec(text);
    if (match === null) throw new ParseError(`the header has no valid '${key}'`, 1, start + 1);
    return [match[1], start + match.index + 1];
  };

  const [type, typeColumn] = entry('descr', /['"]?(\[|[^'",]+)/);
  const [, byteOrder, code = ''] = /^([<>|=]?)([a-z]\d)$/.exec(type) ?? [];
  const readCell = CELL_READERS[code];
  if (readCell === undefined) throw new ParseError(whyNotReadable(type), 1, typeColumn);

  const [sizes, shapeColumn] = entry('shape', /\(\s*((?:\d+L?\s*,\s*)*(?:\d+L?\s*)?)\)/);
  const shape = sizes.match(/\d+/g)?.map(Number) ?? [];
  const problem =
    shape.length >= 1 && shape.length <= 3
      ? sizeProblem(shape, 8 * cellCount(shape), limit)
      : `the array has ${shape.length} dimensions, and matrices have 1 to 3`;
  if (problem !== undefined) throw new ParseError(problem, 1, shapeColumn);

  const columnMajor = entry('fortran_order', /(True|False)/)[0] === 'True';
  return { shape, columnMajor, littleEndian: byteOrder !== '>', cellBytes: Number(code[1]), readCell, length };
}
