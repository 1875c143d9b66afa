import type { LogDeterminant, Pivoting } from '@colt-ts/kernels';
import {
  checkOptions,
  type DenseDoubleMatrix1D,
  type DenseDoubleMatrix2D,
  type DoubleMatrix1D,
  type DoubleMatrix2D,
  type RightHandSide,
  type Solution,
} from '@colt-ts/matrix';
import { LUDecompositionQuick } from './lu-decomposition-quick.js';
import { checkTolerance, choiceOf } from './options.js';

/**
 * The options of {@link LUDecomposition}.
 *
 * @category Decompositions
 */
export interface LUOptions {
  /** How each pivot is chosen. Default `'partial'`. */
  pivoting?: Pivoting;
  /** A pivot of at most this magnitude makes the matrix count as singular. Default 0. */
  threshold?: number;
}

/**
 * The solving side of a decomposition, under the names of Commons Math.
 *
 * @category Decompositions
 */
export interface DecompositionSolver {
  /** The x for which A x = b. */
  solve(b: DoubleMatrix1D | ArrayLike<number>): DenseDoubleMatrix1D;
  /** The X for which A X = B. */
  solve(B: DoubleMatrix2D): DenseDoubleMatrix2D;
  /** Whether `solve` and `getInverse` will succeed on a square matrix. */
  isNonSingular(): boolean;
  /** A⁻¹. */
  getInverse(): DenseDoubleMatrix2D;
}

/**
 * The type of what is computed from a `Matrix` and keeps to its storage: dense if that is dense.
 *
 * @category Algebra
 */
export type DenseIfDense<Matrix> = Matrix extends DenseDoubleMatrix2D ? DenseDoubleMatrix2D : DoubleMatrix2D;

/**
 * The LU decomposition P A = L U of any matrix, which is left unchanged. For an m x n matrix and k = min(m, n), L is
 * m x k with a unit diagonal and U is k x n. It has the methods of both Colt's class and Commons Math's.
 *
 * The factors are dense unless A is sparse and tridiagonal; for other large sparse matrices use
 * {@link SparseLUDecomposition}.
 *
 * @example
 * ```ts
 * const lu = new LUDecomposition(new DenseDoubleMatrix2D([[2, 1], [4, 4]]));
 * lu.getPivot(); // => [1, 0]
 * lu.getL(); // => [[1, 0], [0.5, 1]]
 * lu.getU(); // => [[4, 4], [0, -1]]
 * lu.solve([3, 8]); // => [1, 1]
 * ```
 * @typeParam Matrix - The class of the matrix given to the constructor, from which the factors take their type.
 * @category Decompositions
 */
export class LUDecomposition<Matrix extends DoubleMatrix2D = DoubleMatrix2D> {
  private quick: LUDecompositionQuick;
  private readonly pivoting: Pivoting;
  private readonly threshold: number;

  /** Creates a decomposition to be performed by `decompose`; until then, its methods throw {@link ArithmeticError}. */
  constructor(threshold?: number);
  /** Decomposes A. A number stands for the option `threshold`. */
  constructor(A: Matrix, options?: number | LUOptions);
  constructor(first?: number | DoubleMatrix2D, second?: number | LUOptions) {
    const operation = 'new LUDecomposition';
    const given = (typeof first === 'number' ? first : second) ?? 0;
    const options = typeof given === 'number' ? { threshold: given } : given;
    checkOptions(operation, options, ['pivoting', 'threshold']);
    this.pivoting = choiceOf(operation, 'pivoting', options.pivoting, 'partial', 'scaled');
    this.threshold = options.threshold ?? 0;
    checkTolerance(operation, this.threshold);
    this.quick = new LUDecompositionQuick(this.threshold);
    if (first !== undefined && typeof first !== 'number') this.quick.decomposeCopy(first, this.pivoting);
  }

  /** Decomposes A in place of any earlier matrix. Solvers from `getSolver()` keep the matrix that they had. */
  decompose(A: DoubleMatrix2D): void {
    const quick = new LUDecompositionQuick(this.threshold);
    quick.decomposeCopy(A, this.pivoting);
    this.quick = quick;
  }

  /** Throws {@link ArithmeticError} if no matrix has been decomposed. */
  checkDecompositionPerformed(): void {
    this.quick.factors('checkDecompositionPerformed');
  }

  /** The determinant of the square A. The threshold does not round it. */
  det(): number {
    return this.quick.det();
  }

  /** The determinant as a sign and a logarithm, for matrices whose determinant is out of range. */
  logDet(): LogDeterminant {
    return this.quick.logDet();
  }

  /** The same as `det()`. */
  getDeterminant(): number {
    return this.det();
  }

  /** A copy of L. */
  getL(): DenseIfDense<Matrix> {
    return this.quick.getL() as DenseIfDense<Matrix>;
  }

  /** A copy of U. */
  getU(): DenseIfDense<Matrix> {
    return this.quick.getU() as DenseIfDense<Matrix>;
  }

  /** The m x m permutation matrix for which P A = L U. */
  getP(): DenseIfDense<Matrix> {
    const { LU, order } = this.quick.factors('getP');
    const P = LU.like(order.length, order.length);
    order.forEach((source, i) => P.setQuick(i, source, 1));
    return P as DenseIfDense<Matrix>;
  }

  /** The order of the rows: row i of L U is row `pivot[i]` of A. */
  getPivot(): number[] {
    return this.quick.getPivot();
  }

  /** Whether every pivot is beyond the threshold. */
  isNonsingular(): boolean {
    return this.quick.isNonsingular();
  }

  /** The x for which A x = b. Throws {@link NonSquareMatrixError}, or {@link SingularMatrixError} unless `isNonsingular()`. */
  solve(b: DoubleMatrix1D | ArrayLike<number>): DenseDoubleMatrix1D;
  /** The X for which A X = B. */
  solve(B: DoubleMatrix2D): DenseDoubleMatrix2D;
  solve(B: RightHandSide): Solution {
    return this.quick.solveCopy(B);
  }

  /** A solver for the matrix that has been decomposed. */
  getSolver(): DecompositionSolver {
    const { quick } = this;
    quick.factors('getSolver');
    return {
      solve: ((B: RightHandSide) => quick.solveCopy(B)) as DecompositionSolver['solve'],
      isNonSingular: () => quick.isNonsingular(),
      getInverse: () => quick.inverse(),
    };
  }

  /** The determinant, the pivot order, the factors and the inverse, as text. */
  toString(): string {
    return this.quick.toString();
  }
}
