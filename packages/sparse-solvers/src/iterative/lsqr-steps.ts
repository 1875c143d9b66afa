import type { Run, Steps } from './iterate.js';
import { precondition, type Product } from './resident.js';

/** The part of a `VectorSpace` that LSQR needs. `Algebra` supplies plain loops, and so bundles no SIMD for it. */
export interface Vectors {
  vector(length: number): Float64Array;
  combine(alpha: number, x: Float64Array, beta: number, y: Float64Array): unknown;
  norm(x: Float64Array): number;
  normalize(x: Float64Array): number;
}

/** The products with A and Aᵀ, and the solves with a preconditioner M and Mᵀ if there is one. */
export interface LeastSquaresProblem {
  readonly apply: Product;
  readonly applyTransposed: Product;
  readonly inverse?: Product;
  readonly inverseTransposed?: Product;
  /** The lengths of the columns of A, to within a small factor. */
  readonly lengths: Float64Array;
}

/** Paige and Saunders (1982). */
export class LsqrSteps implements Run {
  /** A lower bound on the norm of A M⁻¹, which the iterations raise. */
  private normA = 0;
  private readonly work: Float64Array;
  private readonly product: Float64Array;

  constructor(
    private readonly space: Vectors,
    private readonly A: LeastSquaresProblem,
    private readonly tolerance: number,
    /** The run ends with a reason if it meets a direction that A shrinks to less than this share of its norm. */
    private readonly cutOff = 0,
  ) {
    this.work = space.vector(A.lengths.length);
    this.product = space.vector(A.lengths.length);
  }

  isOptimal(r: Float64Array): boolean {
    const { space, A, product } = this;
    A.applyTransposed(r, product);
    return this.isStationary(
      product,
      space.norm(precondition(A.inverseTransposed, product, this.work)),
      1 / space.norm(r),
    );
  }

  *steps(x: Float64Array, u: Float64Array): Steps {
    const { space, A, product } = this;
    const [Av, direction, gradient] = [u, x, x].map(({ length }) => space.vector(length));
    // The gradient is Mᵀ v, and so a multiple of Aᵀ r.
    const v = A.inverse ? space.vector(x.length) : gradient;
    const nextV = (beta: number): number => {
      A.applyTransposed(u, product);
      space.combine(1, product, -beta, gradient);
      const alpha = space.normalize(precondition(A.inverseTransposed, gradient, v));
      if (A.inverse && alpha > 0) space.combine(0, v, 1 / alpha, gradient);
      return alpha;
    };
    let residual = space.normalize(u);
    let alpha = nextV(0);
    for (let diagonal = alpha, carried = 0; ;) {
      // One step of Golub-Kahan bidiagonalization.
      const z = precondition(A.inverse, v, this.work);
      space.combine(1, z, -carried, direction);
      A.apply(z, Av);
      space.combine(1, Av, -alpha, u);
      const beta = space.normalize(u);
      this.normA = Math.max(this.normA, Math.hypot(alpha, beta));
      alpha = nextV(beta);

      // A plane rotation folds the new row into the triangular factor.
      const pivot = Math.hypot(diagonal, beta);
      if (this.cutOff > 0 && pivot < this.cutOff * this.normA * space.norm(direction))
        return 'met a singular direction';
      const [cosine, sine] = [diagonal / pivot, beta / pivot];
      if (!(sine >= 0)) return 'met NaN or Infinity';
      space.combine((cosine * residual) / pivot, direction, 1, x);
      carried = (sine * alpha) / pivot;
      diagonal = -cosine * alpha;
      residual *= sine;
      yield residual;
      if (this.isStationary(gradient, 1, Math.abs(diagonal))) return undefined;
    }
  }

  /** Both tests, given that Aᵀ r / ‖r‖ is `factor` times `gradient`, which has the given length under M⁻ᵀ. */
  private isStationary(gradient: Float64Array, length: number, factor: number): boolean {
    return (
      factor * length <= this.tolerance * this.normA &&
      gradient.every((value, j) => factor * Math.abs(value) <= this.tolerance * this.A.lengths[j])
    );
  }
}
