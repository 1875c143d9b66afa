import { DoubleMatrix1D } from '../hierarchy/double-matrix-1d.js';
import { regionOf } from '../regions/arguments.js';

const CONTENT = /* @__PURE__ */ Symbol('content');

/**
 * A vector that passes every cell to another. Extend it to change some of what it passes: every view and operation
 * goes through `getQuick` and `setQuick`.
 *
 * @category Matrices
 */
export class WrapperDoubleMatrix1D extends DoubleMatrix1D {
  /** @internal */
  declare readonly [CONTENT]: DoubleMatrix1D;

  /** Wraps `content`. A subclass that moves cells about may give itself another size. */
  constructor(content: DoubleMatrix1D, size?: number) {
    const own = regionOf('new WrapperDoubleMatrix1D', content, 1);
    super(size ?? own.size);
    this[CONTENT] = content;
  }

  /** The wrapped vector. */
  getContent(): DoubleMatrix1D {
    return this[CONTENT];
  }

  override getQuick(index: number): number {
    return this[CONTENT].getQuick(index);
  }

  override setQuick(index: number, value: number): void {
    this[CONTENT].setQuick(index, value);
  }
}
