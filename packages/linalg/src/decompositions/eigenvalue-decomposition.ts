import {
  Block,
  definitePencilEigen,
  generalEigen,
  IllegalArgumentError,
  isSymmetric,
  rowMajorCopy,
  symmetricEigen,
  UnsupportedOperationError,
} from '@colt-ts/kernels';
import {
  checkMatrix,
  checkOptions,
  checkSquareMatrix,
  type DenseDoubleMatrix1D,
  type DenseDoubleMatrix2D,
  type DoubleMatrix2D,
  readBlock,
  wrapBlock,
  wrapVector,
} from '@colt-ts/matrix';
import { report } from '../report.js';
import { choiceOf } from './options.js';

/**
 * The options of {@link EigenvalueDecomposition}.
 *
 * @category Decompositions
 */
export interface EigenOptions {
  /** Whether to compute V. Default true. */
  vectors?: boolean;
  /** Whether to scale an unsymmetric matrix's rows and columns to similar norms first. Default true. */
  balance?: boolean;
  /** The most QR sweeps in all, after which {@link NotConvergedError} is thrown. Default 100 max(n, 10). */
  maxIterations?: number;
  /** A symmetric positive definite M, for the problem A x = λ M x with a symmetric A. */
  mass?: DoubleMatrix2D;
}

/**
 * The eigenvalues and eigenvectors of a square matrix, in real numbers: A V = V D. The results are dense.
 *
 * - If A is symmetric, up to rounding, D is diagonal and ascending and V is orthonormal.
 * - Otherwise the eigenvalues ascend by real part. A pair a ± bi takes two adjacent places, with b > 0 first, and the
 *   block [[a, b], [-b, a]] in D. Its two columns of V are the real and imaginary parts of the vector for a + bi.
 *   If A is defective, A V = V D still holds, but V is singular or nearly so.
 *
 * Each eigenvector has length 1, and its largest cell is real and positive.
 *
 * With the option `mass`, A V = M V D and Vᵀ M V = I, so the vectors have length 1 as M measures it. D ascends. Each pair
 * is checked on the scale of each row, so penalties in A and light masses do not cost the small values their digits.
 *
 * @example
 * ```ts
 * const symmetric = new EigenvalueDecomposition(new DenseDoubleMatrix2D([[2, 1], [1, 2]]));
 * symmetric.getRealEigenvalues(); // => [1, 3]
 * const rotation = new EigenvalueDecomposition(new DenseDoubleMatrix2D([[0, -1], [1, 0]]));
 * rotation.getImagEigenvalues(); // => [1, -1]
 * const mass = new DenseDoubleMatrix2D([[2, 0], [0, 2]]);
 * new EigenvalueDecomposition(new DenseDoubleMatrix2D([[2, 1], [1, 2]]), { mass }).getRealEigenvalues(); // => [0.5, 1.5]
 * ```
 * @category Decompositions
 */
export class EigenvalueDecomposition {
  private readonly real: Float64Array;
  private readonly imaginary: Float64Array | undefined;
  private readonly V: Block | undefined;

  /**
   * Decomposes A, which is left unchanged.
   *
   * @throws {@link IllegalArgumentError} for NaN or Infinity or, with `mass`, unless both are symmetric and it is
   * positive definite. That is a {@link SingularMatrixError} if it is so only by rounding errors.
   */
  constructor(A: DoubleMatrix2D, options: EigenOptions = {}) {
    const operation = 'EigenvalueDecomposition';
    checkSquareMatrix(operation, A);
    checkOptions(operation, options, ['vectors', 'balance', 'maxIterations', 'mass']);
    const vectors = choiceOf(operation, 'vectors', options.vectors, true, false);
    const balance = choiceOf(operation, 'balance', options.balance, true, false);
    const block = readBlock(A);
    const { mass } = options;
    if (mass !== undefined) {
      checkMatrix(`${operation}: mass`, mass);
      if (mass.rows() !== block.rows || mass.columns() !== block.rows) {
        throw new IllegalArgumentError(
          `${operation}: mass must be ${block.rows} x ${block.rows}, but is ${mass.rows()} x ${mass.columns()}`,
        );
      }
      const { values, V } = definitePencilEigen(block, readBlock(mass), options.maxIterations);
      this.real = values;
      this.V = vectors ? V : undefined;
    } else if (isSymmetric(block)) {
      ({ values: this.real, V: this.V } = symmetricEigen(block, vectors, options.maxIterations));
    } else {
      ({
        real: this.real,
        imaginary: this.imaginary,
        V: this.V,
      } = generalEigen(block, vectors, balance, options.maxIterations));
    }
  }

  /** The block diagonal matrix of eigenvalues. */
  getD(): DenseDoubleMatrix2D {
    const D = Block.rowMajor(this.real.length, this.real.length);
    this.imaginary?.forEach((part, i) => D.set(i, i + Math.sign(part), part));
    this.real.forEach((part, i) => D.set(i, i, part));
    return wrapBlock(D);
  }

  /** The real parts of the eigenvalues. */
  getRealEigenvalues(): DenseDoubleMatrix1D {
    return wrapVector(this.real.slice());
  }

  /** The imaginary parts of the eigenvalues. */
  getImagEigenvalues(): DenseDoubleMatrix1D {
    return wrapVector(this.imaginary?.slice() ?? new Float64Array(this.real.length));
  }

  /** A copy of V. Throws {@link UnsupportedOperationError} if the option `vectors` was false. */
  getV(): DenseDoubleMatrix2D {
    if (!this.V) throw new UnsupportedOperationError('getV: the decomposition was made with { vectors: false }');
    return wrapBlock(rowMajorCopy(this.V));
  }

  /** The eigenvalues, D and V, as text. */
  toString(): string {
    return report('EigenvalueDecomposition', {
      realEigenvalues: () => this.getRealEigenvalues(),
      imagEigenvalues: () => this.getImagEigenvalues(),
      D: () => this.getD(),
      ...(this.V && { V: () => this.getV() }),
    });
  }
}
