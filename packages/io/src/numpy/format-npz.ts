import { IllegalArgumentError } from '@colt-ts/kernels';
import { type DoubleMatrix2D, storageOf } from '@colt-ts/matrix';
import { pointersOf } from '../assembly/order.js';
import { type AnyMatrix, checkNumeric, type Matrix, type NumericTypeName, shapeOf } from '../basics/any-matrix.js';
import { checkOptionNames } from '../basics/options.js';
import { codeFor, listed } from '../binary/numbers.js';
import { type ArchiveWriteOptions, checkArchiveOptions } from '../binary/options.js';
import { zip } from '../compression/zip.js';
import { concatBytes } from '../input/bytes.js';
import { nonZerosOf } from '../output/cells.js';
import { arrayChunks, npyChunks, npyStart } from './format-npy.js';

type Arrays = Record<string, Iterable<Uint8Array>>;

const integers = (numbers: ArrayLike<number>, shape = [numbers.length]): Iterable<Uint8Array> =>
  arrayChunks(shape, listed('i4', numbers));

/** The arrays that `scipy.sparse.load_npz` expects. */
function sparseArrays(operation: string, A: Matrix): Arrays {
  checkNumeric(operation, A);
  const shape = shapeOf(operation, A);
  const storage = shape.length === 2 ? storageOf(A) : 'hash';
  const format = storage === 'row-compressed' ? 'csr' : storage === 'column-compressed' ? 'csc' : 'coo';
  const { indexes, values } = nonZerosOf(format === 'csc' ? (A as DoubleMatrix2D).viewDice() : A);
  const [first, second] = indexes;
  const common = {
    format: [npyStart('|S3', [], format)],
    shape: integers(shape),
    data: arrayChunks([first.length], listed(codeFor(A.elementType()), values), A.elementType() === 'complex'),
  };
  if (format !== 'coo') {
    return {
      ...common,
      indices: integers(second),
      indptr: integers(pointersOf(first, shape[format === 'csr' ? 0 : 1])),
    };
  }
  if (shape.length === 2) return { ...common, row: integers(first), col: integers(second) };
  const count = first.length;
  const at = (k: number): number => indexes[Math.floor(k / count)][k % count];
  const coords = arrayChunks([shape.length, count], { code: 'i4', count: shape.length * count, at });
  return { ...common, coords, _is_array: [npyStart('|b1', [], '\x01')] };
}

/** An archive of these matrices, each under its name, or of one sparse matrix. */
export function* npzArchiveChunks(
  operation: string,
  matrices: Record<string, Matrix>,
  options: ArchiveWriteOptions,
): Generator<Uint8Array> {
  checkArchiveOptions(options);
  const named = Object.entries(matrices);
  for (const [, A] of named) checkNumeric(operation, A);
  const sparse = named.find(([, A]) => storageOf(A) !== 'dense');
  if (sparse && named.length > 1) throw new IllegalArgumentError(`${operation}: a sparse .npz holds only one matrix`);
  const arrays = sparse
    ? Object.entries(sparseArrays(operation, sparse[1]))
    : named.map(([name, A]) => [name, npyChunks(operation, A, options)] as const);
  yield* zip(
    operation,
    arrays.map(([name, chunks]) => [`${name}.npy`, chunks]),
    options.compress ?? true,
  );
}

export function npzChunks(operation: string, A: Matrix, options: ArchiveWriteOptions): Iterable<Uint8Array> {
  return npzArchiveChunks(operation, { [options.variable ?? 'arr_0']: A }, options);
}

/**
 * Writes NumPy's .npz format. A dense matrix is an array for `numpy.load`. A sparse one is for
 * `scipy.sparse.load_npz`: csr or csc from compressed storage, and otherwise coo. {@link parseMatrix} reads both.
 *
 * @example
 * ```ts
 * const bytes = formatNpz(DoubleFactory2D.sparse.identity(1000));
 * parseMatrix(bytes).cardinality(); // => 1000
 * ```
 * @category Files
 */
export function formatNpz(A: AnyMatrix<NumericTypeName>, options: ArchiveWriteOptions = {}): Uint8Array<ArrayBuffer> {
  checkOptionNames('formatNpz', options);
  return concatBytes([...npzChunks('formatNpz', A, options)]);
}
