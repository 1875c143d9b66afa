import { ascendingOrder, Block, copyBlock, IllegalArgumentError, NotConvergedError } from '@colt-ts/kernels';
import {
  checkOptions,
  DenseDoubleMatrix1D,
  type DenseDoubleMatrix2D,
  describe,
  type DoubleMatrix2D,
  wrapBlock,
} from '@colt-ts/matrix';
import { checkCount, checkTolerance } from '../arguments.js';
import { multiplyTransposed } from '../compressed.js';
import { toSquareOperator } from '../iterative/operator.js';
import type { LinearOperator } from '../iterative/types.js';
import { requireSymmetric } from '../symmetry.js';
import { combine, dot, largestMagnitude, norm } from '../vectors.js';
import type { Product } from './accuracy.js';
import { searchMatrix, searchOperator } from './search.js';

const OPERATION = 'symmetricEigenpairs';
const DEFAULT_TOLERANCE = 1e-10;
const DEFAULT_MAX_ITERATIONS = 100_000;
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
  /**
   * The residual ‖A v − λ v‖ to reach, relative to |λ|, besides the rounding errors of the cells of A that v meets.
   * Default 1e-10.
   */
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
 * does without that, and is then slower, if the factor would exceed the memory limit. An operator that has not yielded
 * its pairs to as many products as it has columns is read into a matrix, if it is sparse or small.
 *
 * Each value is accurate relative to itself, as far as the cells determine it, even beside a penalty of 1e30. Each pair
 * is checked against A, so one that is out of reach is an error.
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
  const { rows: order, stored } = toSquareOperator(OPERATION, A);
  const matrix = stored && requireSymmetric(OPERATION, stored);
  const apply: Product = (x, y) => (stored ? multiplyTransposed(stored, x, y) : (A as LinearOperator).apply(x, y));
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
  if (k === 0) return evaluate(apply, order, [], 0);

  const request = { operation: OPERATION, order, count: k, tolerance };
  const { vectors, steps, converged } = matrix
    ? searchMatrix(matrix, which, request, cap)
    : searchOperator(apply, which === 'largest', request, cap);
  const pairs = evaluate(apply, order, vectors, steps);
  if (converged) return pairs;
  const worst = largestMagnitude(pairs.residuals.elements()).toExponential(2);
  const outcome = `after ${steps} iterations; the largest residual is ${worst}`;
  const advice = matrix
    ? 'Far larger cells of A hide these eigenvalues'
    : 'Either A is not symmetric, or its far larger cells hide these eigenvalues unless it is given as a matrix';
  throw new NotConvergedError(
    `${OPERATION}: ${steps + k > cap ? `reached maxIterations ${outcome}` : `stopped short ${outcome}. ${advice}`}`,
    steps,
    pairs,
  );
}

/** The Rayleigh quotients and true residuals of the vectors. */
function evaluate(apply: Product, n: number, vectors: Float64Array[], iterations: number): Eigenpairs {
  const k = vectors.length;
  const [values, residuals, product] = [k, k, n].map((length) => new Float64Array(length));
  vectors.forEach((v, j) => {
    const nearlyLargest = TIE * largestMagnitude(v);
    if (v[v.findIndex((cell) => Math.abs(cell) >= nearlyLargest)] < 0) combine(0, v, -1, v);
    apply(v, product);
    combine(-(values[j] = dot(v, product)), v, 1, product);
    residuals[j] = norm(product);
  });
  const order = ascendingOrder(values);
  const sorted = (cells: Float64Array): DenseDoubleMatrix1D =>
    DenseDoubleMatrix1D.wrap(cells.map((_, j) => cells[order[j]]));
  const V = Block.rowMajor(n, k);
  order.forEach((from, j) => copyBlock(Block.columnMajor(n, 1, vectors[from]), V.part(0, j, n, 1)));
  return { values: sorted(values), vectors: wrapBlock(V), residuals: sorted(residuals), iterations };
}
