import { EPSILON } from '@colt-ts/kernels';
import type { DoubleMatrix1D, DoubleMatrix2D } from '@colt-ts/matrix';
import { checkCount } from '../arguments.js';
import { combine, norm, normalize } from '../vectors.js';
import { Basis } from './basis.js';
import { iterate, type Steps } from './iterate.js';
import { checkPreconditioner, precondition, toSquareOperator } from './operator.js';
import type { GmresOptions, IterativeResult, LinearOperator, Preconditioner } from './types.js';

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
  const name = 'gmres';
  const operator = toSquareOperator(name, A);
  const M = checkPreconditioner(name, operator, options.preconditioner);
  const restart = Math.min(checkCount(name, 'restart', options.restart ?? DEFAULT_RESTART, 1), operator.rows);
  const basis = new Basis(operator.rows, restart + 1, name);
  return iterate({ name, steps: (x, r) => steps(operator, M, basis, x, r) }, operator, b, options);
}

/** Saad and Schultz (1986), preconditioned on the right. */
function* steps(
  A: LinearOperator,
  M: Preconditioner | undefined,
  basis: Basis,
  x: Float64Array,
  r: Float64Array,
): Steps {
  const work = new Float64Array(x.length);
  basis.vector(0).set(r);
  const projected = new HessenbergLeastSquares(normalize(basis.vector(0)));
  try {
    for (let k = 1; k < basis.block.columns; k++) {
      A.apply(precondition(M, basis.vector(k - 1), work), basis.vector(k));
      const column = new Float64Array(k + 1);
      const remainder = (column[k] = basis.orthonormalize(k, column));
      if (!projected.append(column)) break;
      yield projected.residual();
      if (remainder === 0) break;
    }
  } finally {
    basis.combine(1, projected.solve(), 0, r.fill(0));
    combine(1, precondition(M, r, work), 1, x);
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
