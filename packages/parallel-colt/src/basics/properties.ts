import { IllegalArgumentError } from '@colt-ts/kernels';
import { Property } from '@colt-ts/linalg';
import {
  AbstractMatrix,
  checkComplex,
  checkSquare,
  type Complex,
  type DComplexMatrix1D,
  type DComplexMatrix2D,
  type DComplexMatrix3D,
  type DoubleMatrix1D,
  type DoubleMatrix2D,
  equalsWithin,
  type Holding,
  refuse,
  storageOf,
} from '@colt-ts/matrix';
import { checkChangeable, constant } from './constants.js';

function checkStorage(operation: string, A: Holding, isDense: boolean): void {
  if (!(A instanceof AbstractMatrix)) refuse(operation, 'a matrix', A);
  const storage = storageOf(A);
  if ((storage === 'dense') === isDense) return;
  throw new IllegalArgumentError(`${operation}: the ${A.toStringShort()} has ${storage} storage`);
}

/**
 * `Property`, with the checks of storage.
 *
 * @category Parallel Colt
 */
export class DoubleProperty extends Property {
  /** The constant with tolerance 1e-9. */
  static override readonly DEFAULT: DoubleProperty = /* @__PURE__ */ constant(/* @__PURE__ */ new DoubleProperty());
  /** The constant with tolerance 0. */
  static override readonly ZERO: DoubleProperty = /* @__PURE__ */ constant(/* @__PURE__ */ new DoubleProperty(0));
  /** The constant with tolerance 1e-12. */
  static override readonly TWELVE: DoubleProperty = /* @__PURE__ */ constant(/* @__PURE__ */ new DoubleProperty(1e-12));

  /** Throws `IllegalArgumentError` unless A has dense storage. */
  checkDense(A: DoubleMatrix1D | DoubleMatrix2D): void {
    checkStorage('checkDense', A, true);
  }

  /** Throws `IllegalArgumentError` if A has dense storage. */
  checkSparse(A: DoubleMatrix1D | DoubleMatrix2D): void {
    checkStorage('checkSparse', A, false);
  }
}

/**
 * Comparisons of complex matrices with an absolute tolerance, and checks of their shape and storage.
 *
 * @category Parallel Colt
 */
export class DComplexProperty {
  /** The constant with tolerance 1e-9. */
  static readonly DEFAULT: DComplexProperty = /* @__PURE__ */ constant(/* @__PURE__ */ new DComplexProperty());
  /** The constant with tolerance 0. */
  static readonly ZERO: DComplexProperty = /* @__PURE__ */ constant(/* @__PURE__ */ new DComplexProperty(0));
  /** The constant with tolerance 1e-12. */
  static readonly TWELVE: DComplexProperty = /* @__PURE__ */ constant(/* @__PURE__ */ new DComplexProperty(1e-12));

  private readonly realProperty: Property;

  /** Creates comparisons with the tolerance `|tolerance|`. Default 1e-9. */
  constructor(tolerance?: number) {
    this.realProperty = new Property(tolerance);
  }

  /** The largest difference at which two cells count as equal. */
  tolerance(): number {
    return this.realProperty.tolerance();
  }

  /** Sets the tolerance. Throws `UnsupportedOperationError` on the shared constants. */
  setTolerance(tolerance: number): void {
    checkChangeable('setTolerance', this);
    this.realProperty.setTolerance(tolerance);
  }

  /** Whether every cell of A equals `other`, or the same cell of it. Null equals only null. */
  equals(
    A: DComplexMatrix1D | DComplexMatrix2D | DComplexMatrix3D | null,
    other: DComplexMatrix1D | DComplexMatrix2D | DComplexMatrix3D | Complex | null,
  ): boolean {
    if (A == null) return other == null;
    if (!(A instanceof AbstractMatrix)) refuse('equals', 'a matrix', A);
    return equalsWithin(A as unknown as AbstractMatrix, other, this.tolerance());
  }

  /** Throws `IllegalArgumentError` unless A has dense storage. */
  checkDense(A: DComplexMatrix1D | DComplexMatrix2D): void {
    checkStorage('checkDense', A, true);
  }

  /** Throws `IllegalArgumentError` if A has dense storage. */
  checkSparse(A: DComplexMatrix1D | DComplexMatrix2D): void {
    checkStorage('checkSparse', A, false);
  }

  /** Throws `NonSquareMatrixError` unless A is square. */
  checkSquare(A: DComplexMatrix2D): void {
    checkComplex('checkSquare', A, 2);
    checkSquare('checkSquare', A);
  }
}
