// What the incomplete factorizations share: their form, their answer to a breakdown, and their solves.
import { ArithmeticError, cellsFor, cellsForRows, type VectorSpace } from '@colt-ts/kernels';
import { type Compressed, identity } from '../basics/compressed.js';
import { permuted } from '../basics/permutation.js';
import { scaleVector } from '../basics/scaling.js';
import type { Product, Resident } from './resident.js';

/** The share by which the diagonal grows after the first breakdown. */
const FIRST_SHIFT = 1e-3;
/** A pivot that elimination shrinks below this share of its diagonal entry has broken down. */
export const MIN_PIVOT_SHARE = 1e-8;

/** A ≈ (I + lower) diag(pivots) (I + upper). The triangles are strict, and their rows are stored as columns. */
export interface IncompleteFactors {
  readonly lower: Compressed;
  readonly pivots: Float64Array;
  readonly upper: Compressed;
}

/** After a breakdown, starts again with a larger diagonal (Manteuffel, 1980). That succeeds at the latest when it dominates. */
export function withGrowingDiagonal<Factors>(
  operation: string,
  factor: (growth: number) => Factors | undefined,
): Factors {
  for (let shift = 0; shift < Infinity; shift = Math.max(FIRST_SHIFT, 4 * shift)) {
    const factors = factor(1 + shift);
    if (factors) return factors;
  }
  throw new ArithmeticError(`${operation}: elimination overflows, however large the diagonal is made`);
}

/** The cells that {@link loadFactors} takes. */
export function cellsForFactors({ lower, pivots, upper }: IncompleteFactors): number {
  return cellsForRows(lower) + cellsFor(pivots.length) + cellsForRows(upper);
}

/** Sets the factors up in a space, and returns their solve, which may work in place. */
export function loadFactors(space: VectorSpace, { lower, pivots, upper }: IncompleteFactors): Product {
  const [L, divisors, U] = [space.load(lower), space.copy(pivots), space.load(upper)];
  return (b, x) => {
    space.substitute(L, 1, b, x);
    space.divide(x, divisors, x);
    space.substitute(U, -1, x, x);
  };
}

/** The rows of the matrix that takes cell `order[k]` of a vector, times its power of two, to place k. */
export function scaledExchange(order: Int32Array, exponents: Int32Array): Compressed {
  const unit = identity(order.length);
  scaleVector(unit.values, permuted(exponents, order));
  return { ...unit, indexes: order };
}

/** z = after (L D U)⁻¹ before r. */
export function solving(before: Compressed, factors: IncompleteFactors, after: Compressed): Resident {
  const n = factors.pivots.length;
  return {
    cells: cellsForRows(before) + cellsForFactors(factors) + cellsForRows(after) + cellsFor(n),
    load(space) {
      const [first, last] = [space.loadCompact(before), space.loadCompact(after)];
      const [solve, work] = [loadFactors(space, factors), space.vector(n)];
      return (r, z) => {
        space.multiply(first, r, work);
        solve(work, work);
        space.multiply(last, work, z);
      };
    },
  };
}
