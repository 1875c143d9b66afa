import { IntArrayList } from '../basics/lists.js';
import { AbstractFactory1D } from '../factories/abstract-factory-1d.js';
import { AbstractFactory2D } from '../factories/abstract-factory-2d.js';
import { AbstractFactory3D } from '../factories/abstract-factory-3d.js';
import { reshape } from '../operations/reshape.js';
import { regionOfType } from '../regions/arguments.js';
import { INT } from './int.js';
import {
  DENSE_INT,
  type DenseIntMatrix1D,
  type DenseIntMatrix2D,
  type DenseIntMatrix3D,
  type IntMatrix1D,
  type IntMatrix2D,
  type IntMatrix3D,
  type IntTypes,
} from './int-matrices.js';
import {
  HASH_INT,
  type SparseIntMatrix1D,
  type SparseIntMatrix2D,
  type SparseIntMatrix3D,
} from './sparse-int-matrices.js';

/**
 * Makes vectors of 32-bit integers in one storage.
 *
 * @typeParam Matrix - The class of those made.
 * @category Int matrices
 */
export class IntFactory1D<Matrix extends IntMatrix1D = IntMatrix1D> extends AbstractFactory1D<Matrix, IntTypes> {
  /** Makes them dense. */
  static readonly dense: IntFactory1D<DenseIntMatrix1D> = /* @__PURE__ */ new IntFactory1D(DENSE_INT);
  /** Makes them in hash storage. */
  static readonly sparse: IntFactory1D<SparseIntMatrix1D> = /* @__PURE__ */ new IntFactory1D(HASH_INT);

  /** A list with a copy of the cells. */
  toList(vector: IntMatrix1D): IntArrayList {
    return new IntArrayList(this.cellsOf(vector));
  }
}

/**
 * Makes matrices of 32-bit integers in one storage.
 *
 * @typeParam Matrix - The class of those made.
 * @category Int matrices
 */
export class IntFactory2D<Matrix extends IntMatrix2D = IntMatrix2D> extends AbstractFactory2D<Matrix, IntTypes> {
  /** Makes them dense. */
  static readonly dense: IntFactory2D<DenseIntMatrix2D> = /* @__PURE__ */ new IntFactory2D(DENSE_INT);
  /** Makes them in hash storage. */
  static readonly sparse: IntFactory2D<SparseIntMatrix2D> = /* @__PURE__ */ new IntFactory2D(HASH_INT);

  /** `vector.reshape(rows, columns)`, in this storage. */
  reshape(vector: IntMatrix1D, rows: number, columns: number): Matrix {
    return reshape('reshape', regionOfType('reshape', vector, INT, 1), [rows, columns], this.family).open();
  }
}

/**
 * Makes 3-D matrices of 32-bit integers in one storage.
 *
 * @typeParam Matrix - The class of those made.
 * @category Int matrices
 */
export class IntFactory3D<Matrix extends IntMatrix3D = IntMatrix3D> extends AbstractFactory3D<Matrix, IntTypes> {
  /** Makes them dense. */
  static readonly dense: IntFactory3D<DenseIntMatrix3D> = /* @__PURE__ */ new IntFactory3D(DENSE_INT);
  /** Makes them in hash storage. */
  static readonly sparse: IntFactory3D<SparseIntMatrix3D> = /* @__PURE__ */ new IntFactory3D(HASH_INT);
}
