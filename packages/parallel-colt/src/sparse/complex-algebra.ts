import { DComplexAlgebra } from '@colt-ts/linalg';
import type { Complex, DComplexMatrix1D, DComplexMatrix2D, DenseDComplexMatrix1D } from '@colt-ts/matrix';
import { constantWith, isReplacement } from '../basics/constants.js';
import { DComplexProperty } from '../basics/properties.js';
import {
  SparseDComplexCholeskyDecomposition,
  SparseDComplexLUDecomposition,
  SparseDComplexQRDecomposition,
} from './complex-decompositions.js';

/**
 * Linear algebra on sparse complex matrices. Each `order` is that of the decomposition's constructor.
 *
 * @category Parallel Colt
 */
export class SparseDComplexAlgebra {
  /** The instance that holds `DComplexProperty.DEFAULT`. It cannot be changed. */
  static readonly DEFAULT: SparseDComplexAlgebra = /* @__PURE__ */ constantWith(
    /* @__PURE__ */ new SparseDComplexAlgebra(),
    () => DComplexProperty.DEFAULT,
  );
  /** The instance that holds `DComplexProperty.ZERO`. It cannot be changed. */
  static readonly ZERO: SparseDComplexAlgebra = /* @__PURE__ */ constantWith(
    /* @__PURE__ */ new SparseDComplexAlgebra(),
    () => DComplexProperty.ZERO,
  );

  private heldProperty: DComplexProperty;

  /** Creates an instance whose `property()` has this tolerance. Default 1e-9. */
  constructor(tolerance?: number) {
    this.heldProperty = new DComplexProperty(tolerance);
  }

  /** The tests that go with this instance. */
  property(): DComplexProperty {
    return this.heldProperty;
  }

  /** Replaces `property()`. Throws `UnsupportedOperationError` on `DEFAULT` and `ZERO`. */
  setProperty(property: DComplexProperty): void {
    if (isReplacement(this, this.heldProperty, property, DComplexProperty)) this.heldProperty = property;
  }

  /** A copy that can be changed. */
  clone(): SparseDComplexAlgebra {
    return new SparseDComplexAlgebra(this.heldProperty.tolerance());
  }

  /** The Cholesky decomposition. Throws `IllegalArgumentError` unless A is Hermitian positive definite. */
  chol(A: DComplexMatrix2D, order: number): SparseDComplexCholeskyDecomposition {
    return new SparseDComplexCholeskyDecomposition(A, order);
  }

  /** The LU decomposition. */
  lu(A: DComplexMatrix2D, order: number): SparseDComplexLUDecomposition {
    return new SparseDComplexLUDecomposition(A, order, true);
  }

  /** The QR decomposition. */
  qr(A: DComplexMatrix2D, order: number): SparseDComplexQRDecomposition {
    return new SparseDComplexQRDecomposition(A, order);
  }

  /** The determinant, from a dense copy. */
  det(A: DComplexMatrix2D): Complex {
    return DComplexAlgebra.DEFAULT.det(A);
  }

  /** The largest sum of magnitudes of a column. */
  norm1(A: DComplexMatrix2D): number {
    return DComplexAlgebra.DEFAULT.norm1(A);
  }

  /** The largest sum of magnitudes of a row. */
  normInfinity(A: DComplexMatrix2D): number {
    return DComplexAlgebra.DEFAULT.normInfinity(A);
  }

  /** The x for which A x = b, or the shortest least-squares solution. b is left unchanged. */
  solve(A: DComplexMatrix2D, b: DComplexMatrix1D): DenseDComplexMatrix1D {
    return DComplexAlgebra.DEFAULT.solve(A, b);
  }
}
