import { AbstractFactory2D } from '../factories/abstract-factory-2d.js';
import type { DoubleMatrix2D } from '../hierarchy/double-matrix-2d.js';
import type { DoubleTypes } from '../hierarchy/types.js';
import type { DenseDoubleMatrix2D } from './dense-double-matrix-2d.js';
import { DENSE } from './dense-family.js';
import type { RCDoubleMatrix2D } from './rc-double-matrix-2d.js';
import type { SparseCCDoubleMatrix2D } from './sparse-cc-double-matrix-2d.js';
import type { SparseDoubleMatrix2D } from './sparse-double-matrix-2d.js';
import { COLUMN_COMPRESSED, HASH, ROW_COMPRESSED } from './sparse-families.js';

/**
 * Makes 2-D matrices of one storage, and puts blocks together. Cells are always copied.
 *
 * @example
 * ```ts
 * const make = DoubleFactory2D.sparse;
 * make.compose([[make.identity(2), null], [null, make.make(1, 1, 5)]]); // => [[1, 0, 0], [0, 1, 0], [0, 0, 5]]
 * ```
 * @typeParam Matrix - The class of the matrices made.
 * @category Factories
 */
export class DoubleFactory2D<Matrix extends DoubleMatrix2D = DoubleMatrix2D> extends AbstractFactory2D<
  Matrix,
  DoubleTypes
> {
  /** Makes dense matrices. */
  static readonly dense: DoubleFactory2D<DenseDoubleMatrix2D> = /* @__PURE__ */ new DoubleFactory2D(DENSE);
  /** Makes matrices in hash storage. */
  static readonly sparse: DoubleFactory2D<SparseDoubleMatrix2D> = /* @__PURE__ */ new DoubleFactory2D(HASH);
  /** Makes matrices with compressed rows. */
  static readonly rowCompressed: DoubleFactory2D<RCDoubleMatrix2D> = /* @__PURE__ */ new DoubleFactory2D(
    ROW_COMPRESSED,
  );
  /** Makes matrices with compressed columns. */
  static readonly columnCompressed: DoubleFactory2D<SparseCCDoubleMatrix2D> = /* @__PURE__ */ new DoubleFactory2D(
    COLUMN_COMPRESSED,
  );
}
