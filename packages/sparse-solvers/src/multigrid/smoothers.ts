// What takes the rough error out of a level. Its matrix A is stored by rows, and has a unit diagonal.
import { cellsForRows, type VectorSpace } from '@colt-ts/kernels';
import type { Compressed } from '../basics/compressed.js';
import { cellsForFactors, type IncompleteFactors, loadFactors } from '../iterative/incomplete-factors.js';

/** Two steps that improve x towards the solution for b. Each is the adjoint of the other. */
export interface Sweeps {
  /** Unless `isWarm`, x counts as zero. Leaves the residual in r. */
  before(b: Float64Array, x: Float64Array, r: Float64Array, isWarm: boolean): void;
  /** Overwrites r. */
  after(b: Float64Array, x: Float64Array, r: Float64Array): void;
}

export interface Smoother {
  /** The cells that it takes in a vector space. */
  readonly cells: number;
  load(space: VectorSpace): Sweeps;
}

/** A forward sweep of Gauss-Seidel, and a backward one. With the residual, they cost two products with A. */
export function gaussSeidel(A: Compressed): Smoother {
  const [lower, upper] = split(A);
  return {
    cells: cellsForRows(lower) + cellsForRows(upper),
    load(space) {
      const [L, U] = [space.load(lower), space.load(upper)];
      return {
        before(b, x, r, isWarm) {
          if (isWarm) space.multiply(U, x, r, -1, 1, b);
          space.substitute(L, 1, isWarm ? r : b, x);
          // The sweep leaves the residual U (x before − x after).
          if (isWarm) space.combine(1, b, -1, r);
          space.multiply(U, x, r, -1, Number(isWarm));
        },
        after(b, x, r) {
          space.multiply(L, x, r, -1, 1, b);
          space.substitute(U, -1, r, x);
        },
      };
    },
  };
}

/** Corrections by incomplete factors of A. They cost more, but move unknowns together that cannot move one by one. */
export function factorSmoother({ starts, indexes, values }: Compressed, factors: IncompleteFactors): Smoother {
  // The pattern may be the user's own arrays.
  const matrix = { starts: starts.slice(), indexes: indexes.slice(), values };
  return {
    cells: cellsForRows(matrix) + cellsForFactors(factors),
    load(space) {
      const [A, solve] = [space.load(matrix), loadFactors(space, factors)];
      const after: Sweeps['after'] = (b, x, r) => {
        space.multiply(A, x, r, -1, 1, b);
        solve(r, r);
        space.combine(1, r, 1, x);
      };
      return {
        before(b, x, r, isWarm) {
          if (isWarm) after(b, x, r);
          else solve(b, x);
          space.multiply(A, x, r, -1, 1, b);
        },
        after,
      };
    },
  };
}

/** The strict triangles. */
function split(A: Compressed): Compressed[] {
  const { columns: n, starts, indexes, values } = A;
  let below = 0;
  let above = 0;
  for (let i = 0, p = 0; i < n; i++) {
    for (const end = starts[i + 1]; p < end; p++) {
      if (indexes[p] < i) below++;
      else if (indexes[p] > i) above++;
    }
  }
  const [lower, upper] = [below, above].map((count) => ({
    ...A,
    starts: new Int32Array(n + 1),
    indexes: new Int32Array(count),
    values: new Float64Array(count),
  }));
  for (let i = (below = above = 0); i < n; i++) {
    // A sweep waits for the unknown that it has just computed, so the nearest goes last in its row.
    for (let p = starts[i], q = starts[i + 1] - 1; q >= starts[i]; p++, q--) {
      if (indexes[p] < i) {
        lower.indexes[below] = indexes[p];
        lower.values[below++] = values[p];
      }
      if (indexes[q] > i) {
        upper.indexes[above] = indexes[q];
        upper.values[above++] = values[q];
      }
    }
    lower.starts[i + 1] = below;
    upper.starts[i + 1] = above;
  }
  return [lower, upper];
}
