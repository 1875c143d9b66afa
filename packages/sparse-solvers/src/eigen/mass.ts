// K x = λ M x is solved as a symmetric problem in the inner product xᵀ M y. Folding a factor of M into K instead would
// smear a penalty over its neighbours.
import { IllegalArgumentError } from '@colt-ts/kernels';
import { analyzeCholesky, factorCholesky } from '../cholesky/cholesky-factor.js';
import { type Compressed, multiplyTransposed } from '../basics/compressed.js';
import { Budget } from '../basics/memory-limit.js';
import { unscaled } from '../factors/scaled-system.js';
import { combine, dot, normalize } from '../basics/vectors.js';

/** A positive definite matrix with a unit diagonal. Wherever it is optional, none means the identity. */
export interface Mass {
  readonly matrix: Compressed;
  /** Overwrites x with M⁻¹ x. */
  readonly solve: (x: Float64Array) => void;
  /** The multiplications of a solve. */
  readonly cost: number;
}

/** The mass M / (roots rootsᵀ), where the roots are those of its diagonal. A lumped one leaves none. */
export function unitMass(operation: string, M: Compressed, roots: Float64Array): Mass | undefined {
  if (M.values.length === M.columns) return undefined;
  const matrix = dividedBy(M, roots);
  const fronts = analyzeCholesky(matrix, new Budget(operation));
  const system = factorCholesky(matrix, fronts, operation);
  // Rounding may leave a singular matrix positive pivots.
  if (!system?.isNonsingular()) {
    const fault = system ? 'singular to working precision' : 'not';
    throw new IllegalArgumentError(`${operation}: the mass must be positive definite, but is ${fault}`);
  }
  return { matrix, solve: unscaled(system.factors, system.scaling).solve, cost: 2 * fronts.entries };
}

/** A with row and column i divided by `roots[i]`. It stays exactly symmetric. */
export function dividedBy(A: Compressed, roots: Float64Array): Compressed {
  const values = A.values.slice();
  for (let j = 0, p = 0; j < A.columns; j++) {
    for (; p < A.starts[j + 1]; p++) values[p] /= roots[A.indexes[p]] * roots[j];
  }
  return { ...A, values };
}

/** M x in a new array, or x itself without M. */
export function weighted(M: Compressed | undefined, x: Float64Array): Float64Array {
  if (!M) return x;
  const image = new Float64Array(x.length);
  multiplyTransposed(M, x, image);
  return image;
}

/** Scales x so that xᵀ M x is 1, unless it is zero, and returns the length that it had. */
export function normalizeUnder(M: Compressed | undefined, x: Float64Array): number {
  const length = normalize(x);
  if (!M || length === 0) return length;
  const weight = Math.sqrt(dot(x, weighted(M, x)));
  combine(0, x, 1 / weight, x);
  return length * weight;
}
