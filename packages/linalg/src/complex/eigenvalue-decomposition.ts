import { complexEigen, type ComplexEigen, copyComplex, SplitBlock, UnsupportedOperationError } from '@colt-ts/kernels';
import {
  checkOptions,
  type DComplexMatrix2D,
  type DenseDComplexMatrix1D,
  DenseDComplexMatrix2D,
  type DenseDoubleMatrix1D,
  DoubleMatrix2D,
  wrapComplexVector,
  wrapVector,
} from '@colt-ts/matrix';
import type { EigenOptions } from '../decompositions/eigenvalue-decomposition.js';
import { choiceOf } from '../decompositions/options.js';
import { report } from '../report.js';
import { readSquare, wrap } from './operands.js';

/**
 * The eigenvalues and eigenvectors of a square matrix, complex or real, in complex numbers: A V = V D with a diagonal D.
 * The values ascend by real and then by imaginary part. Each vector has length 1, and its largest cell is real and positive.
 *
 * - If A is Hermitian, up to rounding, the values are real and V is unitary.
 * - If A is real, the other values and their vectors come in exactly conjugate pairs.
 * - If A is defective, A V = V D still holds, but V is singular or nearly so.
 *
 * @example
 * ```ts
 * const rotation = new DComplexEigenvalueDecomposition(new DenseDoubleMatrix2D([[0, -1], [1, 0]]));
 * rotation.getEigenvalues(); // => [0, -1, 0, 1]
 * ```
 * @category Decompositions
 */
export class DComplexEigenvalueDecomposition {
  private readonly result: ComplexEigen;

  /** Decomposes A, which is left unchanged. Throws {@link IllegalArgumentError} for NaN or Infinity. */
  constructor(A: DComplexMatrix2D | DoubleMatrix2D, options: Omit<EigenOptions, 'mass'> = {}) {
    const operation = 'DComplexEigenvalueDecomposition';
    checkOptions(operation, options, ['vectors', 'balance', 'maxIterations']);
    const vectors = choiceOf(operation, 'vectors', options.vectors, true, false);
    const balance = choiceOf(operation, 'balance', options.balance, true, false);
    const block = readSquare(operation, A instanceof DoubleMatrix2D ? DenseDComplexMatrix2D.from(A) : A);
    this.result = complexEigen(block, vectors, balance, options.maxIterations);
  }

  /** The eigenvalues. */
  getEigenvalues(): DenseDComplexMatrix1D {
    return wrapComplexVector(Float64Array.from(this.result.values.flat()));
  }

  /** The real parts of the eigenvalues. */
  getRealEigenvalues(): DenseDoubleMatrix1D {
    return wrapVector(Float64Array.from(this.result.values, (value) => value[0]));
  }

  /** The imaginary parts of the eigenvalues. */
  getImagEigenvalues(): DenseDoubleMatrix1D {
    return wrapVector(Float64Array.from(this.result.values, (value) => value[1]));
  }

  /** The diagonal matrix of eigenvalues. */
  getD(): DenseDComplexMatrix2D {
    const { values } = this.result;
    const D = SplitBlock.interleaved(values.length, values.length);
    values.forEach((value, i) => D.set(i, i, ...value));
    return wrap(D);
  }

  /** A copy of V. Throws {@link UnsupportedOperationError} if the option `vectors` was false. */
  getV(): DenseDComplexMatrix2D {
    const { V } = this.result;
    if (!V) throw new UnsupportedOperationError('getV: the decomposition was made with { vectors: false }');
    return wrap(copyComplex(V));
  }

  /** The eigenvalues and V, as text. */
  toString(): string {
    return report('DComplexEigenvalueDecomposition', {
      eigenvalues: () => this.getEigenvalues(),
      ...(this.result.V && { V: () => this.getV() }),
    });
  }
}
