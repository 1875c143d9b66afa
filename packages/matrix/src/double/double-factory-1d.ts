import { DoubleArrayList } from '../basics/lists.js';
import { AbstractFactory1D } from '../factories/abstract-factory-1d.js';
import type { DoubleMatrix1D } from '../hierarchy/double-matrix-1d.js';
import type { DoubleTypes } from '../hierarchy/types.js';
import type { DenseDoubleMatrix1D } from './dense-double-matrix-1d.js';
import { DENSE } from './dense-family.js';
import type { SparseDoubleMatrix1D } from './sparse-double-matrix-1d.js';
import { HASH } from './sparse-families.js';

/**
 * Makes vectors of one storage.
 *
 * @example
 * ```ts
 * const make = DoubleFactory1D.dense;
 * make.append(make.ascending(2), make.make(2, 7)); // => [1, 2, 7, 7]
 * ```
 * @typeParam Vector - The class of the vectors made.
 * @category Factories
 */
export class DoubleFactory1D<Vector extends DoubleMatrix1D = DoubleMatrix1D> extends AbstractFactory1D<
  Vector,
  DoubleTypes
> {
  /** Makes dense vectors. */
  static readonly dense: DoubleFactory1D<DenseDoubleMatrix1D> = /* @__PURE__ */ new DoubleFactory1D(DENSE);
  /** Makes vectors in hash storage. */
  static readonly sparse: DoubleFactory1D<SparseDoubleMatrix1D> = /* @__PURE__ */ new DoubleFactory1D(HASH);

  /** A list with a copy of the cells. */
  toList(vector: DoubleMatrix1D): DoubleArrayList {
    return new DoubleArrayList(this.cellsOf(vector));
  }
}
