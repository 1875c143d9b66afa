import { Algebra } from '@colt-ts/linalg';
import type { DenseDoubleMatrix1D, DoubleMatrix1D, DoubleMatrix2D } from '@colt-ts/matrix';
import { constantWith, isReplacement } from '../basics/constants.js';
import { DoubleProperty } from '../basics/properties.js';
import {
  SparseDoubleCholeskyDecomposition,
  CSparseDoubleLUDecomposition,
  SparseDoubleQRDecomposition,
} from './decompositions.js';

/**
 * Linear algebra on sparse matrices of doubles. Each `order` is that of the decomposition's constructor.
 *
 * @category Parallel Colt
 */
export class SparseDoubleAlgebra {
  /** The instance that holds `DoubleProperty.DEFAULT`. It cannot be changed. */
  static readonly DEFAULT: SparseDoubleAlgebra = /* @__PURE__ */ constantWith(
    /* @__PURE__ */ new SparseDoubleAlgebra(),
    () => DoubleProperty.DEFAULT,
  );
  /** The instance that holds `DoubleProperty.ZERO`. It cannot be changed. */
  static readonly ZERO: SparseDoubleAlgebra = /* @__PURE__ */ constantWith(
    /* @__PURE__ */ new SparseDoubleAlgebra(),
    () => DoubleProperty.ZERO,
  );

  private heldProperty: DoubleProperty;

  /** Creates an instance whose `property()` has this tolerance. Default 1e-9. */
  constructor(tolerance?: number) {
    this.heldProperty = new DoubleProperty(tolerance);
  }

  /** The tests that go with this instance. */
  property(): DoubleProperty {
    return this.heldProperty;
  }

  /** Replaces `property()`. Throws `UnsupportedOperationError` on `DEFAULT` and `ZERO`. */
  setProperty(property: DoubleProperty): void {
    if (isReplacement(this, this.heldProperty, property, DoubleProperty)) this.heldProperty = property;
  }

  /** A copy that can be changed. */
  clone(): SparseDoubleAlgebra {
    return new SparseDoubleAlgebra(this.heldProperty.tolerance());
  }

  /** The Cholesky decomposition. Throws `IllegalArgumentError` unless A is symmetric positive definite. */
  chol(A: DoubleMatrix2D, order: number): SparseDoubleCholeskyDecomposition {
    return new SparseDoubleCholeskyDecomposition(A, order);
  }

  /** The LU decomposition. */
  lu(A: DoubleMatrix2D, order: number): CSparseDoubleLUDecomposition {
    return new CSparseDoubleLUDecomposition(A, order, true);
  }

  /** The QR decomposition. */
  qr(A: DoubleMatrix2D, order: number): SparseDoubleQRDecomposition {
    return new SparseDoubleQRDecomposition(A, order);
  }

  /** The determinant. */
  det(A: DoubleMatrix2D): number {
    return Algebra.DEFAULT.det(A);
  }

  /** The largest sum of magnitudes of a column. */
  norm1(A: DoubleMatrix2D): number {
    return Algebra.DEFAULT.norm1(A);
  }

  /** The largest sum of magnitudes of a row. */
  normInfinity(A: DoubleMatrix2D): number {
    return Algebra.DEFAULT.normInfinity(A);
  }

  /** The x for which A x = b, or the shortest least-squares solution. b is left unchanged. */
  solve(A: DoubleMatrix2D, b: DoubleMatrix1D): DenseDoubleMatrix1D {
    return Algebra.DEFAULT.solve(A, b);
  }
}
