import {
  Block,
  conditionNumber,
  numericalRank,
  rowMajorCopy,
  type SingularBases,
  type SingularVectors,
  svd,
  UnsupportedOperationError,
} from '@colt-ts/kernels';
import {
  checkMatrix,
  checkOptions,
  type DenseDoubleMatrix2D,
  type DoubleMatrix2D,
  readBlock,
  wrapBlock,
} from '@colt-ts/matrix';
import { report } from '../report.js';
import { checkTolerance, choiceOf } from './options.js';

/**
 * The options of {@link SingularValueDecomposition}.
 *
 * @category Decompositions
 */
export interface SVDOptions {
  /** Which vectors to compute. Default `'economy'`. */
  vectors?: SingularVectors;
  /** The most QR sweeps in all, after which {@link NotConvergedError} is thrown. Default 100 max(min(m, n), 10). */
  maxIterations?: number;
}

/**
 * The decomposition A = U S Vᵀ of any m x n matrix. With k = min(m, n), U is m x k and V is n x k, both with orthonormal
 * columns, and S is k x k and diagonal, descending. The largest cell of each column of V is positive. `getV()` gives
 * V, where NumPy gives Vᵀ. The results are dense.
 *
 * @example
 * ```ts
 * const svd = new SingularValueDecomposition(new DenseDoubleMatrix2D([[0, 2], [3, 0], [4, 0]]));
 * svd.getSingularValues(); // => [5, 2]
 * svd.getU(); // => [[0, 1], [0.6, 0], [0.8, 0]]
 * svd.cond(); // => 2.5
 * ```
 * @category Decompositions
 */
export class SingularValueDecomposition {
  private readonly values: Float64Array;
  private readonly scaledValues: Float64Array;
  private readonly bases: SingularBases | undefined;
  private readonly rows: number;
  private readonly columns: number;

  /** Decomposes A, which is left unchanged. Throws {@link IllegalArgumentError} for NaN or Infinity. */
  constructor(A: DoubleMatrix2D, options?: SVDOptions);
  /** Parallel Colt's form: no vectors unless `wantUV`, and full ones if `wantWholeUV` too. */
  constructor(A: DoubleMatrix2D, wantUV: boolean, wantWholeUV: boolean);
  constructor(A: DoubleMatrix2D, given: SVDOptions | boolean = {}, wantWholeUV?: boolean) {
    const operation = 'SingularValueDecomposition';
    checkMatrix(operation, A);
    const hasFlags = typeof given === 'boolean' && typeof wantWholeUV === 'boolean';
    const options = (hasFlags ? { vectors: given ? (wantWholeUV ? 'full' : 'economy') : 'none' } : given) as SVDOptions;
    checkOptions(operation, options, ['vectors', 'maxIterations']);
    const vectors = choiceOf(operation, 'vectors', options.vectors, 'economy', 'full', 'none');
    const result = svd(readBlock(A), vectors, operation, options.maxIterations);
    ({ values: this.values, scaledValues: this.scaledValues, bases: this.bases } = result);
    this.rows = A.rows();
    this.columns = A.columns();
  }

  /** The k singular values, descending. */
  getSingularValues(): number[] {
    return Array.from(this.values);
  }

  /** The diagonal matrix of singular values: k x k, or m x n with full vectors. */
  getS(): DenseDoubleMatrix2D {
    const { values, bases } = this;
    const S = Block.rowMajor(bases?.U.columns ?? values.length, bases?.V.columns ?? values.length);
    values.forEach((value, i) => S.set(i, i, value));
    return wrapBlock(S);
  }

  /** A copy of U. Throws {@link UnsupportedOperationError} if no vectors were computed. */
  getU(): DenseDoubleMatrix2D {
    return this.basis('U');
  }

  /** A copy of V. Throws {@link UnsupportedOperationError} if no vectors were computed. */
  getV(): DenseDoubleMatrix2D {
    return this.basis('V');
  }

  /** The largest singular value; 0 for an empty matrix. */
  norm2(): number {
    return this.values[0] ?? 0;
  }

  /** The largest singular value over the smallest: Infinity if that is 0, and 1 for an empty matrix. */
  cond(): number {
    return conditionNumber(this.scaledValues);
  }

  /** How many singular values exceed `tolerance` times the largest. The default is max(m, n) · 2⁻⁵². */
  rank(tolerance?: number): number {
    checkTolerance('rank', tolerance);
    return numericalRank(this.scaledValues, this.rows, this.columns, tolerance);
  }

  /** The condition number, rank, norm and factors, as text. */
  toString(): string {
    return report('SingularValueDecomposition', {
      cond: () => this.cond(),
      rank: () => this.rank(),
      norm2: () => this.norm2(),
      ...(this.bases && { U: () => this.getU() }),
      S: () => this.getS(),
      ...(this.bases && { V: () => this.getV() }),
    });
  }

  private basis(side: 'U' | 'V'): DenseDoubleMatrix2D {
    if (!this.bases)
      throw new UnsupportedOperationError(`get${side}: the decomposition was made with { vectors: 'none' }`);
    return wrapBlock(rowMajorCopy(this.bases[side]));
  }
}
