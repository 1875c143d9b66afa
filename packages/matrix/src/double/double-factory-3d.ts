import { AbstractFactory3D } from '../factories/abstract-factory-3d.js';
import type { DoubleMatrix3D } from '../hierarchy/double-matrix-3d.js';
import type { DoubleTypes } from '../hierarchy/types.js';
import type { DenseDoubleMatrix3D } from './dense-double-matrix-3d.js';
import { DENSE } from './dense-family.js';
import type { SparseDoubleMatrix3D } from './sparse-double-matrix-3d.js';
import { HASH } from './sparse-families.js';

/**
 * Makes 3-D matrices of one storage.
 *
 * @example
 * ```ts
 * DoubleFactory3D.dense.ascending(2, 1, 2); // => [[[1, 2]], [[3, 4]]]
 * ```
 * @typeParam Matrix - The class of the matrices made.
 * @category Factories
 */
export class DoubleFactory3D<Matrix extends DoubleMatrix3D = DoubleMatrix3D> extends AbstractFactory3D<
  Matrix,
  DoubleTypes
> {
  /** Makes dense matrices. */
  static readonly dense: DoubleFactory3D<DenseDoubleMatrix3D> = /* @__PURE__ */ new DoubleFactory3D(DENSE);
  /** Makes matrices in hash storage. */
  static readonly sparse: DoubleFactory3D<SparseDoubleMatrix3D> = /* @__PURE__ */ new DoubleFactory3D(HASH);
}
