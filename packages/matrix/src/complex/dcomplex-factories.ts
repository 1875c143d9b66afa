import { AbstractFactory1D } from '../factories/abstract-factory-1d.js';
import { AbstractFactory2D } from '../factories/abstract-factory-2d.js';
import { AbstractFactory3D } from '../factories/abstract-factory-3d.js';
import type { Complex } from './complex.js';
import {
  type DComplexMatrix1D,
  type DComplexMatrix2D,
  type DComplexMatrix3D,
  type DComplexTypes,
  DENSE_COMPLEX,
  type DenseDComplexMatrix1D,
  type DenseDComplexMatrix2D,
  type DenseDComplexMatrix3D,
} from './dcomplex-matrices.js';
import {
  HASH_COMPLEX,
  type SparseDComplexMatrix1D,
  type SparseDComplexMatrix2D,
  type SparseDComplexMatrix3D,
} from './sparse-dcomplex-matrices.js';

/**
 * Makes vectors of complex numbers in one storage.
 *
 * @typeParam Matrix - The class of those made.
 * @category Complex matrices
 */
export class DComplexFactory1D<Matrix extends DComplexMatrix1D = DComplexMatrix1D> extends AbstractFactory1D<
  Matrix,
  DComplexTypes
> {
  /** Makes them dense. */
  static readonly dense: DComplexFactory1D<DenseDComplexMatrix1D> = /* @__PURE__ */ new DComplexFactory1D(
    DENSE_COMPLEX,
  );
  /** Makes them in hash storage. */
  static readonly sparse: DComplexFactory1D<SparseDComplexMatrix1D> = /* @__PURE__ */ new DComplexFactory1D(
    HASH_COMPLEX,
  );

  /** A list with a copy of the cells. */
  toList(vector: DComplexMatrix1D): Complex[] {
    return this.cellsOf(vector);
  }
}

/**
 * Makes matrices of complex numbers in one storage.
 *
 * @typeParam Matrix - The class of those made.
 * @category Complex matrices
 */
export class DComplexFactory2D<Matrix extends DComplexMatrix2D = DComplexMatrix2D> extends AbstractFactory2D<
  Matrix,
  DComplexTypes
> {
  /** Makes them dense. */
  static readonly dense: DComplexFactory2D<DenseDComplexMatrix2D> = /* @__PURE__ */ new DComplexFactory2D(
    DENSE_COMPLEX,
  );
  /** Makes them in hash storage. */
  static readonly sparse: DComplexFactory2D<SparseDComplexMatrix2D> = /* @__PURE__ */ new DComplexFactory2D(
    HASH_COMPLEX,
  );
}

/**
 * Makes 3-D matrices of complex numbers in one storage.
 *
 * @typeParam Matrix - The class of those made.
 * @category Complex matrices
 */
export class DComplexFactory3D<Matrix extends DComplexMatrix3D = DComplexMatrix3D> extends AbstractFactory3D<
  Matrix,
  DComplexTypes
> {
  /** Makes them dense. */
  static readonly dense: DComplexFactory3D<DenseDComplexMatrix3D> = /* @__PURE__ */ new DComplexFactory3D(
    DENSE_COMPLEX,
  );
  /** Makes them in hash storage. */
  static readonly sparse: DComplexFactory3D<SparseDComplexMatrix3D> = /* @__PURE__ */ new DComplexFactory3D(
    HASH_COMPLEX,
  );
}
