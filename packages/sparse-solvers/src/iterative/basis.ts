import { type Block, cellsFor, type VectorSpace } from '@colt-ts/kernels';
import { fillPseudorandom } from '../basics/vectors.js';
import type { Product } from './resident.js';

/** A pass of Gram-Schmidt that shortens a vector below this share is repeated (Daniel, Gragg, Kaufman and Stewart). */
const REPEAT_BELOW = Math.SQRT1_2;
/** Each gains sixteen digits on a component that dwarfs the rest. */
const MAX_PASSES = 6;

/** The cells that a {@link Basis} takes. */
export function cellsForBasis(length: number, capacity: number): number {
  return cellsFor(length, capacity + 1) + cellsFor(capacity);
}

/** Room for a number of vectors that are orthonormal: in the inner product xᵀ M y, if a `mass` M is given. */
export class Basis {
  /** The vectors, as columns. */
  readonly block: Block;
  private readonly projection: Float64Array;
  private readonly image: Float64Array;

  constructor(
    private readonly space: VectorSpace,
    length: number,
    capacity: number,
    private readonly mass?: Product,
  ) {
    this.block = space.workspace.matrix(length, capacity);
    this.projection = space.vector(capacity);
    this.image = space.workspace.array(length);
  }

  /** The cells of vector k. */
  vector(k: number): Float64Array {
    return this.space.workspace.arrayAt(this.block.at(0, k), this.block.rows);
  }

  /** y = V c, where V holds as many of the first vectors as c has cells. */
  combine(c: Float64Array, y: Float64Array): void {
    this.projection.set(c);
    this.addProjection(1, c.length, y.fill(0));
  }

  /** M x, until the next call, or x itself without a mass. */
  weighted(x: Float64Array): Float64Array {
    this.mass?.(x, this.image);
    return this.mass ? this.image : x;
  }

  /**
   * Makes vector k orthonormal to those before it, and adds its components along them to `components`. Returns the
   * length of what was left, which is 0 if the vector lay in their span.
   */
  orthonormalize(k: number, components?: Float64Array): number {
    const { space, projection } = this;
    const w = this.vector(k);
    const before = this.block.part(0, 0, w.length, k).transposed();
    // The square of a length under the mass must not overflow.
    const unit = this.mass ? space.normalize(w) : 1;
    let image = w;
    const measure = (): number => (this.mass ? Math.sqrt(space.dot(w, (image = this.weighted(w)))) : space.norm(w));
    let length = measure();
    for (let pass = 0; pass < MAX_PASSES && length !== 0; pass++) {
      space.workspace.gemm(1, before, space.block(image), 0, space.block(projection, k));
      this.addProjection(-1, k, w);
      for (let i = 0; components && i < k; i++) components[i] += unit * projection[i];
      const previous = length;
      length = measure();
      if (!(length < REPEAT_BELOW * previous)) return unit * space.normalize(w, length);
    }
    return 0;
  }

  /** Makes vector k a random one that is orthonormal to those before it. */
  placeRandomVector(k: number, seed: number): void {
    fillPseudorandom(this.vector(k), seed);
    this.orthonormalize(k);
  }

  private addProjection(sign: number, count: number, y: Float64Array): void {
    const { space, block, projection } = this;
    space.workspace.gemm(sign, block.part(0, 0, y.length, count), space.block(projection, count), 1, space.block(y));
  }
}
