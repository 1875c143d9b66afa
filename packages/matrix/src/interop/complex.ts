// What the other packages need of a complex matrix beyond its public methods.
import { type ComplexBlock, type Strided, unpooled } from '@colt-ts/kernels';
import { COMPLEX, complexBlock } from '../complex/complex.js';
import {
  type DComplexMatrix1D,
  type DComplexMatrix2D,
  DENSE_COMPLEX,
  type DenseDComplexMatrix1D,
  type DenseDComplexMatrix2D,
} from '../complex/dcomplex-matrices.js';
import { regionOfType } from '../regions/arguments.js';
import { REGION } from '../regions/region.js';
import { stridedOf } from '../typed/arithmetic.js';

/** The parts of the matrix's own cells if they are dense and strided, and otherwise of a copy. A vector is one column. */
export function readComplexBlock(matrix: DComplexMatrix1D | DComplexMatrix2D): ComplexBlock {
  return complexBlock(stridedOf(matrix[REGION]) as Strided<Float64Array>);
}

/** A matrix on interleaved cells in row-major order, which nothing else may hold. */
export function wrapComplexMatrix(cells: Float64Array, rows: number, columns: number): DenseDComplexMatrix2D {
  return DENSE_COMPLEX.packed(unpooled(cells), [rows, columns]).open();
}

/** The same for a vector. */
export function wrapComplexVector(cells: Float64Array): DenseDComplexMatrix1D {
  return DENSE_COMPLEX.packed(unpooled(cells), [cells.length / 2]).open();
}

/** Throws `IllegalArgumentError` unless `value` is a complex matrix with `rank` axes. */
export function checkComplex<Rank extends 1 | 2>(
  operation: string,
  value: unknown,
  rank: Rank,
): asserts value is Rank extends 1 ? DComplexMatrix1D : DComplexMatrix2D {
  regionOfType(operation, value, COMPLEX, rank);
}
