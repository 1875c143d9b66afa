import type { DenseDoubleMatrix3D } from '../double/dense-double-matrix-3d.js';
import { DENSE } from '../double/dense-family.js';
import type { SparseDoubleMatrix3D } from '../double/sparse-double-matrix-3d.js';
import type { Family } from '../regions/family.js';
import { HASH } from '../double/sparse-families.js';
import type { DoubleMatrix3D } from '../hierarchy/double-matrix-3d.js';
import { blank, construct } from '../operations/construction.js';
import * as contents from './contents.js';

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
export class DoubleFactory3D<Matrix extends DoubleMatrix3D = DoubleMatrix3D> {
  /** Makes dense matrices. */
  static readonly dense: DoubleFactory3D<DenseDoubleMatrix3D> = /* @__PURE__ */ new DoubleFactory3D(DENSE);
  /** Makes matrices in hash storage. */
  static readonly sparse: DoubleFactory3D<SparseDoubleMatrix3D> = /* @__PURE__ */ new DoubleFactory3D(HASH);

  private constructor(private readonly family: Family) {}

  /** A matrix whose cells all hold `value`, or 0. */
  make(slices: number, rows: number, columns: number, value?: number): Matrix;
  /** A matrix with a copy of `values`, which is indexed by slice, row and column. */
  make(values: ArrayLike<ArrayLike<ArrayLike<number>>>): Matrix;
  make(first: unknown, rows?: number, columns?: number, value?: number): Matrix {
    const region = construct('make', this.family, 3, [first, rows, columns]);
    return (typeof first === 'number' ? contents.constant(region, value) : region).open();
  }

  /** 1, 2, 3 and so on, in row-major order. */
  ascending(slices: number, rows: number, columns: number): Matrix {
    return contents.ascending(blank('ascending', this.family, [slices, rows, columns])).open();
  }

  /** Counts down to 0, in row-major order. */
  descending(slices: number, rows: number, columns: number): Matrix {
    return contents.descending(blank('descending', this.family, [slices, rows, columns])).open();
  }

  /** Uniform numbers in (0, 1). The same integer `seed` gives the same numbers. */
  random(slices: number, rows: number, columns: number, seed?: number): Matrix {
    return contents.random(blank('random', this.family, [slices, rows, columns]), seed).open();
  }
}
