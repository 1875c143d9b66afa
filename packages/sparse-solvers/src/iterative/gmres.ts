import { cellsFor, EPSILON } from '@colt-ts/kernels';
import type { DoubleMatrix1D, DoubleMatrix2D } from '@colt-ts/matrix';
import { checkCount } from '../basics/arguments.js';
import { combine, norm } from '../basics/vectors.js';
import { Basis, cellsForBasis } from './basis.js';
import { iterateSquare, type Steps, type System } from './iterate.js';
import type { Operator } from './operator.js';
import { precondition } from './resident.js';
import type { GmresOptions, IterativeResult, LinearOperator } from './types.js';

const DEFAULT_RESTART = 30;

/**
 * Solves A x = b for any square A by restarted GMRES. The residual never grows; if it stagnates, raise `restart` or
 * use a better preconditioner. Each product with A counts as an iteration.
 *
 * @throws {@link NotConvergedError} with the best {@link IterativeResult}, if the tolerance is not met.
 * @throws {@link IllegalArgumentError} for shapes that do not fit, NaN or Infinity.
 * @example
 * ```ts
 * const A = new SparseDoubleMatrix2D([[0, 1], [2, 3]]);
 * const { x, iterations } = gmres(A, [2, 8], { restart: 50, tolerance: 1e-12 });
 * x; // => [1, 2]
 * iterations; // => 2
 * ```
 * @category Iterative solvers
 */
export function gmres(
  A: DoubleMatrix2D | LinearOperator,
  b: DoubleMatrix1D | ArrayLike<number>,
  options: GmresOptions = {},
): IterativeResult {
  const restart = (n: number): number =>
    Math.min(checkCount('gmres', 'restart', options.restart ?? DEFAULT_RESTART, 1), n);
  const cells = ({ rows }: Operator): number => cellsForBasis(rows, restart(rows) + 1) + cellsFor(rows);
  return iterateSquare('gmres', A, b, options, cells, (system, x, r) => steps(system, restart(x.length), x, r));
}

/** Saad and Schultz (1986), preconditioned on the right. */
function* steps({ space, A, M }: System, restart: number, x: Float64Array, r: Float64Array): Steps {
  const [basis, work] = [new Basis(space, x.length, restart + 1), space.vector(x.length)];
  basis.vector(0).set(r);
  const projected = new HessenbergLeastSquares(space.normalize(basis.vector(0)));
  try {
    for (let k = 1; k <= restart; k++) {
      A(precondition(M, basis.vector(k - 1), work), basis.vector(k));
      const column = new Float64Array(k + 1);
      const remainder = (column[k] = basis.orthonormalize(k, column));
      if (!projected.append(column)) break;
      yield projected.residual();
      if (remainder === 0) break;
    }
  } finally {
    basis.combine(projected.solve(), r);
    space.combine(1, precondition(M, r, work), 1, x);
  }
  return undefined;
}

/** Minimizes ‖length e₁ − H y‖ for a Hessenberg H that grows by columns, with one plane rotation for each. */
class HessenbergLeastSquares {
  private readonly triangle: Float64Array[] = [];
  private readonly rotations: [cosine: number, sine: number][] = [];
  private readonly rightSide: number[];

  constructor(length: number) {
    this.rightSide = [length];
  }

  /** Takes over the column, unless it depends on the others, which happens only for a singular matrix. */
  append(column: Float64Array): boolean {
    const k = this.triangle.length;
    this.rotations.forEach(([c, s], i) => {
      [column[i], column[i + 1]] = [c * column[i] + s * column[i + 1], c * column[i + 1] - s * column[i]];
    });
    const pivot = Math.hypot(column[k], column[k + 1]);
    if (pivot <= EPSILON * norm(column)) return false;
    const [c, s] = [column[k] / pivot, column[k + 1] / pivot];
    column[k] = pivot;
    this.triangle.push(column);
    this.rotations.push([c, s]);
    this.rightSide.push(-s * this.rightSide[k]);
    this.rightSide[k] *= c;
    return true;
  }

  residual(): number {
    return Math.abs(this.rightSide[this.triangle.length]);
  }

  solve(): Float64Array {
    const y = Float64Array.from(this.rightSide.slice(0, -1));
    for (let j = y.length - 1; j >= 0; j--) {
      combine(-(y[j] /= this.triangle[j][j]), this.triangle[j], 1, y.subarray(0, j));
    }
    return y;
  }
}
