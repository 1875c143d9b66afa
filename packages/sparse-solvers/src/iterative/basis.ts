import { allocateCells, Block, multiply } from '@colt-ts/kernels';
import { norm } from '../vectors.js';

/** A pass of Gram-Schmidt that shortens a vector below this share is repeated (Daniel, Gragg, Kaufman and Stewart). */
const REPEAT_BELOW = Math.SQRT1_2;
const MAX_PASSES = 3;

/** Room for a number of orthonormal vectors. */
export class Basis {
  /** The vectors, as columns. */
  readonly block: Block;
  private readonly projection: Float64Array;

  constructor(length: number, capacity: number, operation: string) {
    this.block = Block.columnMajor(length, capacity, allocateCells(length * capacity, operation));
    this.projection = new Float64Array(capacity);
  }

  /** The cells of vector k. */
  vector(k: number): Float64Array {
    const { cells, rows } = this.block;
    return cells.subarray(k * rows, (k + 1) * rows);
  }

  /** y = alpha V c + beta y, where V holds as many of the first vectors as c has cells. */
  combine(alpha: number, c: Float64Array, beta: number, y: Float64Array): void {
    multiply(alpha, this.block.part(0, 0, y.length, c.length), asColumn(c), beta, asColumn(y));
  }

  /**
   * Makes vector k orthonormal to those before it, and adds its components along them to `components`. Returns the
   * length of what was left, which is 0 if the vector lay in their span.
   */
  orthonormalize(k: number, components: Float64Array): number {
    const w = this.vector(k);
    const projection = this.projection.subarray(0, k);
    let length = norm(w);
    for (let pass = 0; pass < MAX_PASSES && length !== 0; pass++) {
      multiply(1, this.block.part(0, 0, w.length, k).transposed(), asColumn(w), 0, asColumn(projection));
      this.combine(-1, projection, 1, w);
      for (let i = 0; i < k; i++) components[i] += projection[i];
      const before = length;
      length = norm(w);
      if (length < REPEAT_BELOW * before) continue;
      for (let i = 0; i < w.length; i++) w[i] /= length;
      return length;
    }
    return 0;
  }
}

function asColumn(x: Float64Array): Block {
  return Block.columnMajor(x.length, 1, x);
}
