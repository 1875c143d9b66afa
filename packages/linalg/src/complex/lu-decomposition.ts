import {
  clearAboveDiagonal,
  clearBelowDiagonal,
  type ComplexDeterminant,
  complexLU,
  type ComplexLU,
  complexLuDeterminant,
  copyComplex,
  type DComplexLogDeterminant,
  gatherComplexRows,
  hypot,
  NonSquareMatrixError,
  SingularMatrixError,
  solveComplexTriangular,
  SplitBlock,
} from '@colt-ts/kernels';
import {
  checkOptions,
  type Complex,
  type DComplexMatrix1D,
  type DComplexMatrix2D,
  type DenseDComplexMatrix1D,
  type DenseDComplexMatrix2D,
} from '@colt-ts/matrix';
import type { LUOptions } from '../decompositions/lu-decomposition.js';
import { checkTolerance, choiceOf } from '../decompositions/options.js';
import { report } from '../report.js';
import { type ComplexRightHandSide, type ComplexSolution, read, solveComplexFor, wrap } from './operands.js';

/**
 * The LU decomposition P A = L U of any complex matrix, with the shapes of {@link LUDecomposition}. The factors are
 * dense. As in LAPACK, pivots are compared by |re| + |im|.
 *
 * @example
 * ```ts
 * const lu = new DComplexLUDecomposition(new DenseDComplexMatrix2D([[0, 1, 1, 0], [2, 0, 0, 2]]));
 * lu.getPivot(); // => [1, 0]
 * lu.det(); // => [-4, 0]
 * ```
 * @category Decompositions
 */
export class DComplexLUDecomposition {
  private readonly factors: ComplexLU;
  private readonly threshold: number;

  /** Decomposes A, which is left unchanged. */
  constructor(A: DComplexMatrix2D, options: LUOptions = {}) {
    const operation = 'DComplexLUDecomposition';
    checkOptions(operation, options, ['pivoting', 'threshold']);
    checkTolerance(operation, (this.threshold = options.threshold ?? 0));
    this.factors = complexLU(
      read(operation, A),
      choiceOf(operation, 'pivoting', options.pivoting, 'partial', 'scaled'),
    );
  }

  /** The determinant of the square A. */
  det(): Complex {
    return this.determinant('det').value;
  }

  /** The determinant as a sign and a logarithm, for matrices whose determinant is out of range. */
  logDet(): DComplexLogDeterminant {
    const { sign, log } = this.determinant('logDet');
    return { sign, log };
  }

  /** A copy of L, whose diagonal is 1. */
  getL(): DenseDComplexMatrix2D {
    const { LU } = this.factors;
    const L = copyComplex(LU.part(0, 0, LU.rows, this.steps())).map(clearAboveDiagonal);
    for (let i = 0; i < L.columns; i++) L.set(i, i, 1, 0);
    return wrap(L);
  }

  /** A copy of U. */
  getU(): DenseDComplexMatrix2D {
    return wrap(copyComplex(this.factors.LU.part(0, 0, this.steps())).map(clearBelowDiagonal));
  }

  /** The m x m permutation matrix for which P A = L U. */
  getP(): DenseDComplexMatrix2D {
    const { order } = this.factors;
    const P = SplitBlock.interleaved(order.length, order.length);
    order.forEach((source, i) => P.set(i, source, 1, 0));
    return wrap(P);
  }

  /** The order of the rows: row i of L U is row `pivot[i]` of A. */
  getPivot(): number[] {
    return Array.from(this.factors.order);
  }

  /** Whether the modulus of every pivot is beyond the threshold. */
  isNonsingular(): boolean {
    return this.firstSmallPivot() < 0;
  }

  /** The x for which A x = b. Throws {@link NonSquareMatrixError}, or {@link SingularMatrixError} unless `isNonsingular()`. */
  solve(b: DComplexMatrix1D | ArrayLike<number>): DenseDComplexMatrix1D;
  /** The X for which A X = B. */
  solve(B: DComplexMatrix2D): DenseDComplexMatrix2D;
  solve(B: ComplexRightHandSide): ComplexSolution {
    const { LU, order } = this.squareFactors('solve');
    return solveComplexFor(LU.rows, B, (given) => {
      const i = this.firstSmallPivot();
      if (i < 0)
        return solveComplexTriangular(
          LU,
          solveComplexTriangular(LU, gatherComplexRows(given, order), true, true),
          false,
        );
      const modulus = hypot(...LU.get(i, i));
      throw new SingularMatrixError(
        `solve: the ${LU.rows} x ${LU.rows} matrix is singular: pivot ${i} is ${modulus}, within the tolerance ${this.threshold}`,
        modulus && NaN,
      );
    });
  }

  /** The determinant, the pivot order and the factors, as text. */
  toString(): string {
    return report('DComplexLUDecomposition', {
      det: () => this.det(),
      pivot: () => this.getPivot(),
      L: () => this.getL(),
      U: () => this.getU(),
    });
  }

  private steps(): number {
    return Math.min(this.factors.LU.rows, this.factors.LU.columns);
  }

  private firstSmallPivot(): number {
    const { LU, order } = this.factors;
    return order.findIndex((_, i) => i < LU.columns && hypot(...LU.get(i, i)) <= this.threshold);
  }

  private squareFactors(operation: string): ComplexLU {
    const { rows, columns } = this.factors.LU;
    if (rows !== columns) throw new NonSquareMatrixError(operation, rows, columns);
    return this.factors;
  }

  private determinant(operation: string): ComplexDeterminant {
    return complexLuDeterminant(this.squareFactors(operation));
  }
}
