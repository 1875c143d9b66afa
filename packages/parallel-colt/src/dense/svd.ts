import { SingularValueDecomposition } from '@colt-ts/linalg';
import { DenseDoubleMatrix2D, type DoubleMatrix2D } from '@colt-ts/matrix';
import { checkFlag } from '../basics/arguments.js';

/**
 * The decomposition A = U S Vᵀ of an m x n matrix.
 *
 * @category Parallel Colt
 */
export class DenseDoubleSingularValueDecomposition extends SingularValueDecomposition {
  private readonly shapeOfS: [number, number];

  /** Decomposes a copy of A, without U and V unless `wantUV`. With `wantWholeUV` they are square, and S is m x n. */
  constructor(A: DoubleMatrix2D, wantUV: boolean, wantWholeUV: boolean) {
    for (const flag of [wantUV, wantWholeUV]) checkFlag('DenseDoubleSingularValueDecomposition', flag);
    super(A, wantUV, wantWholeUV);
    const k = Math.min(A.rows(), A.columns());
    this.shapeOfS = wantWholeUV ? [A.rows(), A.columns()] : [k, k];
  }

  /** The diagonal matrix of singular values: m x n with `wantWholeUV`, and otherwise square. */
  override getS(): DenseDoubleMatrix2D {
    const S = new DenseDoubleMatrix2D(...this.shapeOfS);
    S.viewDiagonal().assign(this.getSingularValues());
    return S;
  }

  /** LAPACK's status, which is 0 for success. After a failure there is no instance, since the constructor throws. */
  getInfo(): Record<'val', number> {
    return { val: 0 };
  }
}
