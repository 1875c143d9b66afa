import { cellsFor, hypot, IllegalArgumentError, type VectorSpace } from '@colt-ts/kernels';
import { describe, type DoubleMatrix1D, type DoubleMatrix2D } from '@colt-ts/matrix';
import { fillPseudorandom } from '../basics/vectors.js';
import { checkSolverOptions, iterate, type Run, type System } from './iterate.js';
import { LsqrSteps } from './lsqr-steps.js';
import { type Operator, toInverse, toOperator } from './operator.js';
import { forColumns } from './diagonal-preconditioner.js';
import { type Product, type Resident, residentSolve } from './resident.js';
import type { IterativeResult, LinearOperator, LsqrOptions } from './types.js';

/** The random vectors from which the lengths of an operator's columns are estimated. */
const LENGTH_PROBES = 4;

/**
 * Minimizes ‖b − A x‖ for an A of any shape and rank by LSQR. It stops when the relative residual meets the tolerance,
 * or when the residual r can get no smaller: ‖Aᵀ r‖ ≤ tolerance ‖A‖ ‖r‖, and |aᵀ r| ≤ tolerance ‖a‖ ‖r‖ for each
 * column a, however short. Without a preconditioner or an initial guess, x is the solution of minimum norm.
 *
 * A preconditioner M acts on the columns: the method works with A M⁻¹, but each column of A itself must pass the test.
 * With `damp`, all this holds for A with damp I below it, and b with zeros. Only the result's `residual` is that of A.
 *
 * @throws {@link NotConvergedError} with the best {@link IterativeResult}, if neither test is met.
 * @throws {@link IllegalArgumentError} for shapes that do not fit, NaN, Infinity, or a missing transposed product.
 * @example
 * ```ts
 * const A = new SparseDoubleMatrix2D([[1, 0], [0, 1], [1, 1]]);
 * lsqr(A, [2, 3, 2]).x; // => [1, 2]
 * lsqr(A, [4, 4, 4], { damp: 1 }).x; // => [2, 2]
 * ```
 * @category Iterative solvers
 */
export function lsqr(
  A: DoubleMatrix2D | LinearOperator,
  b: DoubleMatrix1D | ArrayLike<number>,
  options: LsqrOptions = {},
): IterativeResult {
  const name = 'lsqr';
  checkSolverOptions(name, options, 'damp');
  const damp = options.damp ?? 0;
  if (typeof damp !== 'number' || !(damp >= 0 && damp < Infinity)) {
    throw new IllegalArgumentError(`${name}: damp must be finite and at least 0, but is ${describe(damp)}`);
  }
  const given = toOperator(name, A);
  const operator = damp > 0 ? damped(given, damp) : given;
  const { rows, columns } = operator;
  const transposed = operator.transposed();
  const M = toInverse(name, given, options.preconditioner) && forColumns(options.preconditioner, damp);
  if (M && !M.solveTransposed)
    throw new IllegalArgumentError(`${name}: the preconditioner needs a solveTransposed method`);
  const inverseTransposed = M?.solveTransposed && residentSolve(M, M.solveTransposed, columns);

  const start = ({ space, A: apply, M: inverse }: System, tolerance: number): Run => {
    const applyTransposed = transposed.load(space);
    const lengths = estimateLengths(space, applyTransposed, rows, columns);
    const problem = { apply, applyTransposed, inverse, inverseTransposed: inverseTransposed?.load(space), lengths };
    return new LsqrSteps(space, problem, tolerance);
  };
  const cells = transposed.cells + (inverseTransposed?.cells ?? 0) + cellsFor(rows) + cellsFor(columns, 5);
  return iterate({ name, cells, addedRows: rows - given.rows, start }, operator, b, { ...options, preconditioner: M });
}

/** A with damp I below it. */
function damped(A: Operator, damp: number): Operator {
  const { rows, columns } = A;
  const around = (inner: Resident, extend: (space: VectorSpace, product: Product) => Product): Resident => ({
    cells: inner.cells,
    load: (space) => extend(space, inner.load(space)),
  });
  return {
    ...around(A, (space, product) => (x, y) => {
      product(x, y.subarray(0, rows));
      space.combine(damp, x, 0, y.subarray(rows).fill(0));
    }),
    rows: rows + columns,
    columns,
    transposed: () =>
      around(A.transposed(), (space, product) => (x, y) => {
        product(x.subarray(0, rows), y);
        space.combine(damp, x.subarray(rows), 1, y);
      }),
  };
}

/** The lengths of the columns of an operator, to within a small factor. */
export function estimateLengths(space: VectorSpace, transposed: Product, rows: number, columns: number): Float64Array {
  const lengths = new Float64Array(columns);
  space.workspace.scoped(() => {
    const [random, product] = [space.vector(rows), space.vector(columns)];
    for (let probe = 0; probe < LENGTH_PROBES; probe++) {
      transposed(fillPseudorandom(random, probe), product);
      for (let j = 0; j < columns; j++) lengths[j] = hypot(lengths[j], product[j]);
    }
  });
  return lengths;
}
