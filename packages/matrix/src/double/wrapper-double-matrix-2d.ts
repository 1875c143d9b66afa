import { DoubleMatrix2D } from '../hierarchy/double-matrix-2d.js';
import { regionOf } from '../regions/arguments.js';

const CONTENT = /* @__PURE__ */ Symbol('content');

/**
 * A 2-D matrix that passes every cell to another. Extend it to change some of what it passes: every view and operation
 * goes through `getQuick` and `setQuick`.
 *
 * @example
 * ```ts
 * class Doubled extends WrapperDoubleMatrix2D {
 *   override getQuick(row: number, column: number): number {
 *     return 2 * super.getQuick(row, column);
 *   }
 * }
 * new Doubled(new DenseDoubleMatrix2D([[1, 2]])).viewDice().copy(); // => [[2], [4]]
 * ```
 * @category Matrices
 */
export class WrapperDoubleMatrix2D extends DoubleMatrix2D {
  /** @internal */
  declare readonly [CONTENT]: DoubleMatrix2D;

  /** Wraps `content`. A subclass that moves cells about may give itself another shape. */
  constructor(content: DoubleMatrix2D, rows?: number, columns?: number) {
    const own = regionOf('new WrapperDoubleMatrix2D', content, 2);
    super(rows ?? own.rows, columns ?? own.columns);
    this[CONTENT] = content;
  }

  /** The wrapped matrix. */
  getContent(): DoubleMatrix2D {
    return this[CONTENT];
  }

  override getQuick(row: number, column: number): number {
    return this[CONTENT].getQuick(row, column);
  }

  override setQuick(row: number, column: number, value: number): void {
    this[CONTENT].setQuick(row, column, value);
  }
}
