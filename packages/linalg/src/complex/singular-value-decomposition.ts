import {
  complexSVD,
  type ComplexSVD,
  conditionNumber,
  copyComplex,
  numericalRank,
  SplitBlock,
  UnsupportedOperationError,
} from '@colt-ts/kernels';
import { checkOptions, type DComplexMatrix2D, type DenseDComplexMatrix2D } from '@colt-ts/matrix';
import { checkTolerance, choiceOf } from '../decompositions/options.js';
import type { SVDOptions } from '../decompositions/singular-value-decomposition.js';
import { report } from '../report.js';
import { read, wrap } from './operands.js';

/**
 * The decomposition A = U S Vᴴ of any complex matrix, with the shapes and options of {@link SingularValueDecomposition}.
 * Uᴴ U = Vᴴ V = I, and the largest cell of each column of V is real and positive. `getV()` gives V, where NumPy gives Vᴴ.
 *
 * @example
 * ```ts
 * const svd = new DComplexSingularValueDecomposition(new DenseDComplexMatrix2D([[0, 0, 0, 2], [3, 4, 0, 0]]));
 * svd.getSingularValues(); // => [5, 2]
 * svd.getU(); // => [[0, 0, 0, 1], [0.6, 0.8, 0, 0]]
 * ```
 * @category Decompositions
 */
export class DComplexSingularValueDecomposition {
  private readonly result: ComplexSVD;
  private readonly shape: [number, number];

  /** Decomposes A, which is left unchanged. Throws {@link IllegalArgumentError} for NaN or Infinity. */
  constructor(A: DComplexMatrix2D, options: SVDOptions = {}) {
    const operation = 'DComplexSingularValueDecomposition';
    checkOptions(operation, options, ['vectors', 'maxIterations']);
    const vectors = choiceOf(operation, 'vectors', options.vectors, 'economy', 'full', 'none');
    this.result = complexSVD(read(operation, A), vectors, operation, options.maxIterations);
    this.shape = [A.rows(), A.columns()];
  }

  /** The min(m, n) singular values, which are real, descending. */
  getSingularValues(): number[] {
    return Array.from(this.result.values);
  }

  /** The diagonal matrix of singular values. It is of complex type, so that it multiplies with U and V. */
  getS(): DenseDComplexMatrix2D {
    const {
      values,
      bases: [U, V],
    } = this.result;
    const S = SplitBlock.interleaved(U?.columns ?? values.length, V?.columns ?? values.length);
    values.forEach((value, i) => S.set(i, i, value, 0));
    return wrap(S);
  }

  /** A copy of U. Throws {@link UnsupportedOperationError} if no vectors were computed. */
  getU(): DenseDComplexMatrix2D {
    return this.basis('getU', 0);
  }

  /** A copy of V. Throws {@link UnsupportedOperationError} if no vectors were computed. */
  getV(): DenseDComplexMatrix2D {
    return this.basis('getV', 1);
  }

  /** The largest singular value; 0 for an empty matrix. */
  norm2(): number {
    return this.result.values[0] ?? 0;
  }

  /** The largest singular value over the smallest: Infinity if that is 0, and 1 for an empty matrix. */
  cond(): number {
    return conditionNumber(this.result.scaledValues);
  }

  /** How many singular values exceed `tolerance` times the largest. The default is max(m, n) · 2⁻⁵². */
  rank(tolerance?: number): number {
    checkTolerance('rank', tolerance);
    return numericalRank(this.result.scaledValues, ...this.shape, tolerance);
  }

  /** The condition number, rank and factors, as text. */
  toString(): string {
    return report('DComplexSingularValueDecomposition', {
      cond: () => this.cond(),
      rank: () => this.rank(),
      S: () => this.getS(),
      ...(this.result.bases[0] && { U: () => this.getU(), V: () => this.getV() }),
    });
  }

  private basis(operation: string, side: number): DenseDComplexMatrix2D {
    const basis = this.result.bases[side];
    if (!basis)
      throw new UnsupportedOperationError(`${operation}: the decomposition was made with { vectors: 'none' }`);
    return wrap(copyComplex(basis));
  }
}
