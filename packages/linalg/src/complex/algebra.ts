import { complexDeterminant, complexExpm, type DComplexLogDeterminant } from '@colt-ts/kernels';
import {
  checkComplex,
  type Complex,
  DComplexMatrix1D,
  type DComplexMatrix2D,
  type DenseDComplexMatrix1D,
  type DenseDComplexMatrix2D,
  type DoubleMatrix2D,
} from '@colt-ts/matrix';
import { infinityNorm, oneNorm, traceOf } from '../algebra/measures.js';
import type { EigenOptions } from '../decompositions/eigenvalue-decomposition.js';
import type { LUOptions } from '../decompositions/lu-decomposition.js';
import type { QROptions } from '../decompositions/qr-decomposition.js';
import type { SVDOptions } from '../decompositions/singular-value-decomposition.js';
import { DComplexCholeskyDecomposition } from './cholesky-decomposition.js';
import { DComplexEigenvalueDecomposition } from './eigenvalue-decomposition.js';
import { DComplexLUDecomposition } from './lu-decomposition.js';
import { complexPseudoInverse, complexRank, complexSpectralNorm, frobeniusNorm, moduliOf } from './measures.js';
import {
  type ComplexOperand,
  type ComplexRightHandSide,
  type ComplexSolution,
  read,
  readSquare,
  solveComplexFor,
  wrap,
} from './operands.js';
import { complexKronecker, multiplyComplexOperands } from './products.js';
import { DComplexQRDecomposition } from './qr-decomposition.js';
import { DComplexSingularValueDecomposition } from './singular-value-decomposition.js';
import { invertComplex, solveComplex } from './solve.js';

/**
 * {@link Algebra} for complex matrices of any storage. Arguments are left unchanged. A scalar is a pair `[re, im]`, and an
 * array of numbers interleaves the two parts.
 *
 * @example
 * ```ts
 * const A = new DenseDComplexMatrix2D([[1, 0, 0, 1], [0, 1, 1, 0]]);
 * DComplexAlgebra.DEFAULT.det(A); // => [2, 0]
 * DComplexAlgebra.DEFAULT.solve(A, [2, 0, 0, 0]); // => [1, 0, 0, -1]
 * ```
 * @category Algebra
 */
export class DComplexAlgebra {
  /** The usual instance. An instance has no state. */
  static readonly DEFAULT: DComplexAlgebra = /* @__PURE__ */ new DComplexAlgebra();

  /**
   * The x for which A x = b, as {@link Algebra.solve} finds it: a square A that is singular to working precision is
   * refused with {@link SingularMatrixError}, any other shape gets the least-squares solution of least norm, and a large
   * sparse A stays sparse.
   */
  solve(A: DComplexMatrix2D, b: DComplexMatrix1D | ArrayLike<number>): DenseDComplexMatrix1D;
  /** The same for each column of B. */
  solve(A: DComplexMatrix2D, B: DComplexMatrix2D): DenseDComplexMatrix2D;
  solve(A: DComplexMatrix2D, B: ComplexRightHandSide): ComplexSolution {
    checkComplex('solve', A, 2);
    return solveComplexFor(A.rows(), B, (given) => solveComplex(A, given));
  }

  /** What `solve` gives for B = I: the inverse, or the least-squares inverse. It is dense, and exactly Hermitian if A is. */
  inverse(A: DComplexMatrix2D): DenseDComplexMatrix2D {
    return wrap(invertComplex(read('inverse', A)));
  }

  /**
   * The Moore-Penrose pseudo-inverse of any matrix, from a dense SVD.
   *
   * @param tolerance - Singular values up to this fraction of the largest count as 0. Default max(m, n) · 2⁻⁵².
   */
  pinv(A: DComplexMatrix2D, tolerance?: number): DenseDComplexMatrix2D {
    return wrap(complexPseudoInverse(read('pinv', A), tolerance));
  }

  /** The determinant of a square matrix, from a dense copy. It overflows only if the result does; then see `logDet`. */
  det(A: DComplexMatrix2D): Complex {
    return complexDeterminant(readSquare('det', A)).value;
  }

  /**
   * The determinant as a complex sign of modulus 1, and the natural logarithm of its modulus.
   *
   * @example
   * ```ts
   * const A = new DenseDComplexMatrix2D([[1e200, 0, 0, 0], [0, 0, 0, 1e200]]);
   * DComplexAlgebra.DEFAULT.logDet(A); // => { sign: [0, 1], log: 921.0340371976183 }
   * ```
   */
  logDet(A: DComplexMatrix2D): DComplexLogDeterminant {
    const { sign, log } = complexDeterminant(readSquare('logDet', A));
    return { sign, log };
  }

  /** The largest singular value over the smallest, from a dense copy. */
  cond(A: DComplexMatrix2D): number {
    checkComplex('cond', A, 2);
    return this.svd(A, { vectors: 'none' }).cond();
  }

  /** The number of singular values beyond `tolerance` (see `pinv`), from a dense copy of the rows and columns in use. */
  rank(A: DComplexMatrix2D, tolerance?: number): number {
    return complexRank(A, tolerance);
  }

  /** The sum of the diagonal. */
  trace(A: DComplexMatrix2D): Complex {
    checkComplex('trace', A, 2);
    return [traceOf(A.viewReal()), traceOf(A.viewImaginary())];
  }

  /** The sum of a vector's moduli, or the largest such sum of a matrix's columns. */
  norm1(A: DComplexMatrix1D | DComplexMatrix2D): number {
    return oneNorm(moduliOf('norm1', A));
  }

  /** A vector's Euclidean length, or a matrix's largest singular value, by Lanczos if it is large and sparse. */
  norm2(A: DComplexMatrix1D | DComplexMatrix2D): number {
    return A instanceof DComplexMatrix1D ? frobeniusNorm('norm2', A) : complexSpectralNorm(A);
  }

  /** The Frobenius norm: the root of the sum of the squared moduli of all cells. */
  normF(A: DComplexMatrix1D | DComplexMatrix2D): number {
    return frobeniusNorm('normF', A);
  }

  /** The Euclidean length of all cells taken as one vector, which is `normF`. */
  vectorNorm2(A: DComplexMatrix1D | DComplexMatrix2D): number {
    return frobeniusNorm('vectorNorm2', A);
  }

  /** A vector's largest modulus, or the largest sum of moduli of a matrix's rows. */
  normInfinity(A: DComplexMatrix1D | DComplexMatrix2D): number {
    return infinityNorm(moduliOf('normInfinity', A));
  }

  /** The matrix product A B, for a dense A. */
  mult(A: DenseDComplexMatrix2D, B: DComplexMatrix2D): DenseDComplexMatrix2D;
  /** The product for any storages, which is sparse if both factors are. */
  mult(A: DComplexMatrix2D, B: DComplexMatrix2D): DComplexMatrix2D;
  /** The product A x for a dense A. */
  mult(A: DenseDComplexMatrix2D, x: DComplexMatrix1D): DenseDComplexMatrix1D;
  /** The product A x for any storages. */
  mult(A: DComplexMatrix2D, x: DComplexMatrix1D): DComplexMatrix1D;
  /** `x.zDotProduct(y)` for two vectors of one size, which conjugates y. */
  mult(x: DComplexMatrix1D, y: DComplexMatrix1D): Complex;
  mult(A: ComplexOperand, B: ComplexOperand): Complex | ComplexOperand {
    return multiplyComplexOperands(A, B);
  }

  /** The Kronecker product, whose block (i, j) is A(i, j) B. */
  kron(A: DenseDComplexMatrix2D, B: DenseDComplexMatrix2D): DenseDComplexMatrix2D;
  /** The same for any storages. It is sparse if either factor is. */
  kron(A: DComplexMatrix2D, B: DComplexMatrix2D): DComplexMatrix2D;
  /** The Kronecker product of two vectors: x(0) y, then x(1) y, and so on. Nothing is conjugated. */
  kron(x: DComplexMatrix1D, y: DComplexMatrix1D): DComplexMatrix1D;
  kron(A: ComplexOperand, B: ComplexOperand): ComplexOperand {
    return complexKronecker(A, B);
  }

  /** The exponential of a square matrix, which is dense. */
  expm(A: DComplexMatrix2D): DenseDComplexMatrix2D {
    return wrap(complexExpm(readSquare('expm', A)));
  }

  /** `new DComplexLUDecomposition(A, options)`. */
  lu(A: DComplexMatrix2D, options?: LUOptions): DComplexLUDecomposition {
    return new DComplexLUDecomposition(A, options);
  }

  /** `new DComplexQRDecomposition(A, options)`. */
  qr(A: DComplexMatrix2D, options?: QROptions): DComplexQRDecomposition {
    return new DComplexQRDecomposition(A, options);
  }

  /** `new DComplexCholeskyDecomposition(A)`. */
  chol(A: DComplexMatrix2D): DComplexCholeskyDecomposition {
    return new DComplexCholeskyDecomposition(A);
  }

  /** `new DComplexEigenvalueDecomposition(A, options)`, which takes a real matrix too. */
  eig(A: DComplexMatrix2D | DoubleMatrix2D, options?: Omit<EigenOptions, 'mass'>): DComplexEigenvalueDecomposition {
    return new DComplexEigenvalueDecomposition(A, options);
  }

  /** `new DComplexSingularValueDecomposition(A, options)`. */
  svd(A: DComplexMatrix2D, options?: SVDOptions): DComplexSingularValueDecomposition {
    return new DComplexSingularValueDecomposition(A, options);
  }
}
