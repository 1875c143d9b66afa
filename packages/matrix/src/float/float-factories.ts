import { FloatArrayList } from '../basics/lists.js';
import { AbstractFactory1D } from '../factories/abstract-factory-1d.js';
import { AbstractFactory2D } from '../factories/abstract-factory-2d.js';
import { AbstractFactory3D } from '../factories/abstract-factory-3d.js';
import {
  DENSE_FLOAT,
  type DenseFloatMatrix1D,
  type DenseFloatMatrix2D,
  type DenseFloatMatrix3D,
  type FloatMatrix1D,
  type FloatMatrix2D,
  type FloatMatrix3D,
  type FloatTypes,
} from './float-matrices.js';
import {
  HASH_FLOAT,
  type SparseFloatMatrix1D,
  type SparseFloatMatrix2D,
  type SparseFloatMatrix3D,
} from './sparse-float-matrices.js';

/**
 * Makes vectors of floats in one storage.
 *
 * @typeParam Matrix - The class of those made.
 * @category Float matrices
 */
export class FloatFactory1D<Matrix extends FloatMatrix1D = FloatMatrix1D> extends AbstractFactory1D<
  Matrix,
  FloatTypes
> {
  /** Makes them dense. */
  static readonly dense: FloatFactory1D<DenseFloatMatrix1D> = /* @__PURE__ */ new FloatFactory1D(DENSE_FLOAT);
  /** Makes them in hash storage. */
  static readonly sparse: FloatFactory1D<SparseFloatMatrix1D> = /* @__PURE__ */ new FloatFactory1D(HASH_FLOAT);

  /** A list with a copy of the cells. */
  toList(vector: FloatMatrix1D): FloatArrayList {
    return new FloatArrayList(this.cellsOf(vector));
  }
}

/**
 * Makes matrices of floats in one storage.
 *
 * @typeParam Matrix - The class of those made.
 * @category Float matrices
 */
export class FloatFactory2D<Matrix extends FloatMatrix2D = FloatMatrix2D> extends AbstractFactory2D<
  Matrix,
  FloatTypes
> {
  /** Makes them dense. */
  static readonly dense: FloatFactory2D<DenseFloatMatrix2D> = /* @__PURE__ */ new FloatFactory2D(DENSE_FLOAT);
  /** Makes them in hash storage. */
  static readonly sparse: FloatFactory2D<SparseFloatMatrix2D> = /* @__PURE__ */ new FloatFactory2D(HASH_FLOAT);
}

/**
 * Makes 3-D matrices of floats in one storage.
 *
 * @typeParam Matrix - The class of those made.
 * @category Float matrices
 */
export class FloatFactory3D<Matrix extends FloatMatrix3D = FloatMatrix3D> extends AbstractFactory3D<
  Matrix,
  FloatTypes
> {
  /** Makes them dense. */
  static readonly dense: FloatFactory3D<DenseFloatMatrix3D> = /* @__PURE__ */ new FloatFactory3D(DENSE_FLOAT);
  /** Makes them in hash storage. */
  static readonly sparse: FloatFactory3D<SparseFloatMatrix3D> = /* @__PURE__ */ new FloatFactory3D(HASH_FLOAT);
}
