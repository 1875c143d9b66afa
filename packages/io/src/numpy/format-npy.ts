import {
  type AnyMatrix,
  checkListable,
  checkNumeric,
  type Matrix,
  type NumericTypeName,
  shapeOf,
} from '../basics/any-matrix.js';
import type { LimitOptions } from '../basics/limits.js';
import { checkOptionNames } from '../basics/options.js';
import { codeFor, numberChunks, type NumberSource } from '../binary/numbers.js';
import { concatBytes } from '../input/bytes.js';
import { NPY_SIGNATURE } from '../input/signatures.js';
import { partReaders } from '../output/cells.js';

/** The header is padded so that the cells start at a multiple of this. */
const ALIGNMENT = 64;

/** The header for an array of a NumPy type, followed by `rest`, whose characters are bytes. */
export function npyStart(type: string, shape: readonly number[], rest = ''): Uint8Array {
  const sizes = shape.length === 1 ? `${shape[0]},` : shape.join(', ');
  const dictionary = `{'descr': '${type}', 'fortran_order': False, 'shape': (${sizes}), }`;
  const start = NPY_SIGNATURE.length + 4;
  const length = Math.ceil((start + dictionary.length + 1) / ALIGNMENT) * ALIGNMENT - start;
  const versionAndLength = String.fromCharCode(1, 0, length & 0xff, length >> 8);
  const text = `${NPY_SIGNATURE}${versionAndLength}${dictionary.padEnd(length - 1)}\n${rest}`;
  return Uint8Array.from(text, (byte) => byte.charCodeAt(0));
}

export function* arrayChunks(
  shape: readonly number[],
  numbers: NumberSource,
  isComplex = false,
): Generator<Uint8Array> {
  yield npyStart(isComplex ? '<c16' : `<${numbers.code}`, shape);
  yield* numberChunks(numbers);
}

export function* npyChunks(operation: string, A: Matrix, options: LimitOptions): Generator<Uint8Array> {
  checkNumeric(operation, A);
  checkListable(operation, A, options);
  const parts = partReaders(A);
  const at = parts.length === 1 ? parts[0] : (k: number): number => parts[k % 2](Math.floor(k / 2));
  const numbers = { code: codeFor(A.elementType()), count: parts.length * A.size(), at };
  yield* arrayChunks(shapeOf(operation, A), numbers, parts.length === 2);
}

/**
 * Writes NumPy's .npy format in row-major order, as `float64`, `complex128`, `float32` or `int32`.
 *
 * @example
 * ```ts
 * const bytes = formatNpy(new DenseDoubleMatrix2D([[1, 2], [3, 4]]));
 * parseMatrix(bytes).toArray(); // => [[1, 2], [3, 4]]
 * ```
 * @category Files
 */
export function formatNpy(A: AnyMatrix<NumericTypeName>, options: LimitOptions = {}): Uint8Array<ArrayBuffer> {
  checkOptionNames('formatNpy', options);
  return concatBytes([...npyChunks('formatNpy', A, options)]);
}
