import { DoubleMatrix3D } from '../hierarchy/double-matrix-3d.js';
import { regionOf } from '../regions/arguments.js';

const CONTENT = /* @__PURE__ */ Symbol('content');

/**
 * A 3-D matrix that passes every cell to another. Extend it to change some of what it passes: every view and operation
 * goes through `getQuick` and `setQuick`.
 *
 * @category Matrices
 */
export class WrapperDoubleMatrix3D extends DoubleMatrix3D {
  /** @internal */
  declare readonly [CONTENT]: DoubleMatrix3D;

  /** Wraps `content`. A subclass that moves cells about may give itself another shape. */
  constructor(content: DoubleMatrix3D, slices?: number, rows?: number, columns?: number) {
    const own = regionOf('new WrapperDoubleMatrix3D', content, 3);
    super(slices ?? own.slices, rows ?? own.rows, columns ?? own.columns);
    this[CONTENT] = content;
  }

  /** The wrapped matrix. */
  getContent(): DoubleMatrix3D {
    return this[CONTENT];
  }

  override getQuick(slice: number, row: number, column: number): number {
    return this[CONTENT].getQuick(slice, row, column);
  }

  override setQuick(slice: number, row: number, column: number, value: number): void {
    this[CONTENT].setQuick(slice, row, column, value);
  }
}
