import { EPSILON } from '@colt-ts/kernels';
import type { Compressed } from '../basics/compressed.js';
import { norm } from '../basics/vectors.js';

/** A residual within this many rounding errors of its cell of b can get no smaller. */
const SETTLED_ROUNDINGS = 4;

/**
 * Measures residuals with every row of A scaled to the same size. A penalty of 1e20 on one row puts as much into b,
 * and ‖r‖ / ‖b‖ is then tiny as soon as that one equation holds, whatever the other unknowns are.
 */
export class RowBalance {
  /** The largest magnitude in each row. */
  private readonly sizes: Float64Array;
  private readonly scaled: Float64Array;
  private readonly normB: number;

  /** The rows of A are the columns of the first argument. */
  constructor(
    { columns, starts, values }: Compressed,
    private readonly b: Float64Array,
  ) {
    this.sizes = new Float64Array(columns);
    this.scaled = new Float64Array(columns);
    for (let i = 0, p = 0; i < columns; i++) {
      let size = 0;
      for (const end = starts[i + 1]; p < end; p++) if (Math.abs(values[p]) > size) size = Math.abs(values[p]);
      this.sizes[i] = size;
    }
    this.normB = this.scaledNorm(b);
  }

  /** ‖r‖ / ‖b‖ after that scaling. */
  relative(r: Float64Array): number {
    return this.scaledNorm(r) / this.normB || 0;
  }

  /** Zeroes the cells of r that are small enough already, since in a large row even rounding outweighs all the rest. */
  dropSettled(r: Float64Array, tolerance: number): void {
    const share = (tolerance * this.normB) / Math.sqrt(r.length);
    this.sizes.forEach((size, i) => {
      if (Math.abs(r[i]) <= Math.max(share * size, SETTLED_ROUNDINGS * EPSILON * Math.abs(this.b[i]))) r[i] = 0;
    });
  }

  private scaledNorm(x: Float64Array): number {
    const { sizes, scaled } = this;
    for (let i = 0; i < x.length; i++) if (sizes[i] > 0) scaled[i] = x[i] / sizes[i];
    return norm(scaled);
  }
}
