import { ParseError } from '@colt-ts/kernels';
import { quote } from '../basics/messages.js';
import { isNumberCode, type NumberCode } from '../binary/numbers.js';
import type { ByteStream } from '../input/bytes.js';
import { charactersOf } from '../input/encodings.js';
import { binaryKindOf, NPY_SIGNATURE, refuseOtherKinds } from '../input/signatures.js';

/** What the header of a .npy file declares. */
export interface Header {
  type: string;
  /** The type of a cell, or of its parts. Undefined if the cells are not numbers that we read. */
  code?: NumberCode;
  isComplex: boolean;
  littleEndian: boolean;
  shape: number[];
  columnMajor: boolean;
  /** The error at the header's entry for a key. */
  error(key: 'descr' | 'shape', reason: string): ParseError;
}

/** A header for three dimensions takes about 128 bytes. */
const LONGEST_HEADER = 0xffff;

/** Reads the signature, the version and the header's text, which is a Python dictionary. */
function readDictionary(bytes: ByteStream): string {
  refuseOtherKinds(bytes, 'npy');
  if (binaryKindOf(bytes) !== 'npy') throw new ParseError('the data does not start like a NumPy .npy file', 1, 1);
  const take = (count: number): Uint8Array => {
    const taken = bytes.take(count);
    if (taken.length < count) throw new ParseError('the data is cut short in its header', 1, bytes.position + 1);
    return taken;
  };
  const [major, minor] = take(NPY_SIGNATURE.length + 2).subarray(-2);
  if (major < 1 || major > 3) throw new ParseError(`.npy version ${major}.${minor} is unknown`, 1, bytes.position - 1);
  const length = take(major === 1 ? 2 : 4).reduceRight((sum, byte) => 256 * sum + byte, 0);
  if (length <= LONGEST_HEADER) return charactersOf(take(length));
  throw new ParseError(`a header of ${length} bytes cannot describe a matrix`, 1, bytes.position - 3);
}

/** Reads up to the first cell. */
export function readHeader(bytes: ByteStream): Header {
  const text = readDictionary(bytes);
  const start = bytes.position - text.length;
  const error = (key: string, reason: string): ParseError =>
    new ParseError(reason, 1, start + Math.max(1, text.indexOf(key)));
  const entry = (key: string, value: RegExp): string => {
    const match = new RegExp(`['"]${key}['"]\\s*:\\s*${value.source}`).exec(text);
    if (match === null) throw error(key, `the header has no valid '${key}'`);
    return match[1];
  };

  const type = entry('descr', /['"]?(\[|[^'",]+)/);
  const [, byteOrder, kind, size] = /^([<>|=]?)([a-z])(\d+)$/.exec(type) ?? [];
  const code = kind === 'c' ? `f${Number(size) / 2}` : `${kind}${size}`;
  const sizes = entry('shape', /\(\s*((?:\d+L?\s*,\s*)*(?:\d+L?\s*)?)\)/);
  return {
    type,
    code: isNumberCode(code) ? code : undefined,
    isComplex: kind === 'c',
    littleEndian: byteOrder !== '>',
    shape: sizes.match(/\d+/g)?.map(Number) ?? [],
    columnMajor: entry('fortran_order', /(True|False)/) === 'True',
    error,
  };
}

/** What the array holds, unless it is numbers. */
export function foreignCells({ type, code }: Header): string | undefined {
  if (code !== undefined) return undefined;
  if (type === '|O') return 'pickled objects (a sparse matrix needs scipy.sparse.save_npz)';
  return type === '[' ? 'records' : `the type ${quote(type)}`;
}
