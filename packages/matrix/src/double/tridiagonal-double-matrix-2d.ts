import { DoubleMatrix2D } from '../hierarchy/double-matrix-2d.js';
import type { Convertible, LIBRARY_CLASS } from '../hierarchy/types.js';
import { construct } from '../operations/construction.js';
import { convert } from '../operations/convert.js';
import type { Region } from '../regions/region.js';
import { band } from './band-family.js';

/**
 * A matrix that keeps the diagonal and its two neighbours. Writing a non-zero anywhere else, in any way, throws
 * `IllegalArgumentError` and changes nothing. Copies of its views and its products use hash storage.
 *
 * @example
 * ```ts
 * const T = new TridiagonalDoubleMatrix2D([[2, -1, 0], [-1, 2, -1], [0, -1, 2]]);
 * T.zMult(new DenseDoubleMatrix1D([1, 1, 1])); // => [1, 0, 1]
 * ```
 * @category Sparse storage
 */
export class TridiagonalDoubleMatrix2D extends DoubleMatrix2D {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: TridiagonalDoubleMatrix2D;

  /** Creates a matrix with a copy of `values`, which must be zero off the band. */
  constructor(values: ArrayLike<ArrayLike<number>>);
  /** Creates a matrix of zeros. */
  constructor(rows: number, columns: number);
  /** @internal */
  constructor(region: Region);
  constructor(...args: unknown[]) {
    super(construct('new TridiagonalDoubleMatrix2D', band(-1, 1), 2, args));
  }

  /** A copy of any 2-D matrix that is zero off the band. */
  static from(matrix: Convertible<2>): TridiagonalDoubleMatrix2D {
    return convert(band(-1, 1), 2, matrix).open();
  }

  /** The number of diagonals that the storage keeps: 3. */
  bandwidth(): number {
    return 3;
  }

  /** The storage's own array of values. */
  override elements(): Float64Array {
    return super.elements() as Float64Array;
  }
}
