import {
  ascendingOrder,
  Block,
  gatherColumns,
  IllegalArgumentError,
  NotConvergedError,
  powerOfTwoScale,
  scaleBlock,
} from '@colt-ts/kernels';
import {
  checkOptions,
  DenseDoubleMatrix1D,
  type DenseDoubleMatrix2D,
  describe,
  DoubleMatrix2D,
  wrapBlock,
} from '@colt-ts/matrix';
import { checkCount, checkTolerance, readSquareMatrix } from '../arguments.js';
import { type Compressed, norm1 } from '../compressed.js';
import { toSquareOperator } from '../iterative/operator.js';
import type { LinearOperator } from '../iterative/types.js';
import { requireSymmetric } from '../symmetry.js';
import { combine, dot, largestMagnitude, norm } from '../vectors.js';
import { type EigenEstimate, LanczosSearch } from './lanczos.js';
import { type EigenRequest, searchLowest, searchNear } from './shift-invert.js';

const OPERATION = 'symmetricEigenpairs';
const DEFAULT_TOLERANCE = 1e-10;
const DEFAULT_MAX_ITERATIONS = 100_000;
/** True residuals may exceed the recurrence's estimates by this factor, and rounding errors by this floor. */
const MARGIN = 10;
const ROUNDING = 1e-12;
/** Cells this close in size count as tied, so that rounding does not decide the sign of a vector. */
const TIE = 1 - 1e-6;

/**
 * What {@link symmetricEigenpairs} accepts.
 *
 * @category Iterative solvers
 */
export interface EigenpairOptions {
  /**
   * The end of the spectrum, by signed value, or a number to get the eigenvalues nearest to it, which needs a matrix.
   * Default `'largest'`.
   */
  which?: 'largest' | 'smallest' | number;
  /** The residual ‖A v − λ v‖ to reach, relative to the norm of A. Default 1e-10. */
  tolerance?: number;
  /** The cap on products with A and solves with it. Default 100,000. */
  maxIterations?: number;
}

/**
 * The outcome of {@link symmetricEigenpairs}, and the `best` of the {@link NotConvergedError} that it throws.
 *
 * @category Iterative solvers
 */
export interface Eigenpairs {
  /** The k eigenvalues, ascending, each as often as it occurs. */
  values: DenseDoubleMatrix1D;
  /** The n x k matrix of their orthonormal eigenvectors. The largest cell of each is positive. */
  vectors: DenseDoubleMatrix2D;
  /** ‖A v − λ v‖ for each pair, computed afresh. An eigenvalue of A lies within that distance of λ. */
  residuals: DenseDoubleMatrix1D;
  /** The products with A and solves with it. */
  iterations: number;
}

/**
 * The k largest or smallest eigenvalues of a symmetric matrix, with their eigenvectors, by restarted Lanczos. Where
 * they lie close together, as the smallest usually do, it factors a shifted matrix and iterates with the inverse. It
 * does without that for an operator, or if the factor would exceed the memory limit, and is then slower.
 *
 * @throws {@link NotConvergedError} with the best {@link Eigenpairs}, if the tolerance is not met.
 * @throws {@link IllegalArgumentError} unless A is finite and symmetric and k is at most its order.
 * @example
 * ```ts
 * const A = new SparseDoubleMatrix2D([[2, 1, 0], [1, 2, 0], [0, 0, 7]]);
 * symmetricEigenpairs(A, 2).values; // => [3, 7]
 * symmetricEigenpairs(A, 1, { which: 'smallest' }).values; // => [1]
 * ```
 * @category Iterative solvers
 */
export function symmetricEigenpairs(
  A: DoubleMatrix2D | LinearOperator,
  k: number,
  options: EigenpairOptions = {},
): Eigenpairs {
  checkOptions(OPERATION, options, ['which', 'tolerance', 'maxIterations']);
  const operator = toSquareOperator(OPERATION, A);
  const matrix = A instanceof DoubleMatrix2D ? requireSymmetric(OPERATION, readSquareMatrix(OPERATION, A)) : undefined;
  const order = operator.rows;
  const which = options.which ?? 'largest';
  const tolerance = checkTolerance(OPERATION, options.tolerance ?? DEFAULT_TOLERANCE);
  const cap = checkCount(OPERATION, 'maxIterations', options.maxIterations ?? DEFAULT_MAX_ITERATIONS, 1);
  if (checkCount(OPERATION, 'k', k, 0) > order) {
    throw new IllegalArgumentError(`${OPERATION}: k is ${k}, but the matrix is only ${order} x ${order}`);
  }
  if (which !== 'largest' && which !== 'smallest' && !(matrix && Number.isFinite(which))) {
    const expected = "'largest', 'smallest' or, for a matrix, a finite number";
    throw new IllegalArgumentError(`${OPERATION}: which must be ${expected}, but is ${describe(which)}`);
  }
  if (k === 0) return evaluate(operator, Block.columnMajor(order, 0), 0);

  const request = { operation: OPERATION, order, count: k, tolerance };
  const estimate = matrix ? searchMatrix(matrix, which, request, cap) : searchOperator(operator, which, request, cap);
  const pairs = evaluate(operator, estimate.vectors, estimate.steps);
  const worst = largestMagnitude(pairs.residuals.elements());
  if (estimate.converged && worst <= MARGIN * Math.max(tolerance, ROUNDING) * estimate.norm) return pairs;
  const reason = estimate.converged
    ? 'stopped short, which suggests that A is not symmetric,'
    : 'reached maxIterations';
  throw new NotConvergedError(
    `${OPERATION}: ${reason} after ${estimate.steps} iterations; the largest residual is ${worst.toExponential(2)}`,
    estimate.steps,
    pairs,
  );
}

/** An estimate, with the size of the matrix to judge it by. */
type Judged = EigenEstimate & { readonly norm: number };

function searchMatrix(A: Compressed, which: EigenpairOptions['which'], request: EigenRequest, cap: number): Judged {
  const size = Math.min(norm1(A), Number.MAX_VALUE);
  const scale = powerOfTwoScale(size) * (which === 'largest' ? -1 : 1);
  const scaled = { ...A, values: A.values.map((value) => value * scale) };
  if (typeof which !== 'number') return { ...searchLowest(scaled, request, cap), norm: size };
  // Beyond the spectrum a nearer target has the same neighbours, and tells them apart better.
  const target = Math.max(-size, Math.min(size, which));
  return { ...searchNear(scaled, target * scale, request, cap), norm: size };
}

function searchOperator(
  A: LinearOperator,
  which: EigenpairOptions['which'],
  request: EigenRequest,
  cap: number,
): Judged {
  const apply = (x: Float64Array, y: Float64Array): void => {
    A.apply(x, y);
    if (which === 'largest') combine(0, x, -1, y);
  };
  const search = new LanczosSearch({ ...request, isInverse: false, apply });
  return { ...search.run(cap), norm: search.norm };
}

/** The Rayleigh quotients and true residuals of the vectors, which are contiguous columns. */
function evaluate(A: LinearOperator, V: Block, iterations: number): Eigenpairs {
  const { rows: n, columns: k } = V;
  const [values, residuals, product] = [k, k, n].map((length) => new Float64Array(length));
  for (let j = 0; j < k; j++) {
    const v = V.cells.subarray(j * n, (j + 1) * n);
    const nearlyLargest = TIE * largestMagnitude(v);
    if (v[v.findIndex((cell) => Math.abs(cell) >= nearlyLargest)] < 0) scaleBlock(V.part(0, j, n, 1), -1);
    A.apply(v, product);
    combine(-(values[j] = dot(v, product)), v, 1, product);
    residuals[j] = norm(product);
  }
  const order = ascendingOrder(values);
  const sorted = (cells: Float64Array): DenseDoubleMatrix1D =>
    DenseDoubleMatrix1D.wrap(cells.map((_, j) => cells[order[j]]));
  const vectors = wrapBlock(gatherColumns(V, order, Block.rowMajor(n, k)));
  return { values: sorted(values), vectors, residuals: sorted(residuals), iterations };
}
