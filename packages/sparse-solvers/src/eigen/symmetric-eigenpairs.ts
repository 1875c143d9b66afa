import { ascendingOrder, IllegalArgumentError, NotConvergedError } from '@colt-ts/kernels';
import { type DenseDoubleMatrix1D, type DenseDoubleMatrix2D, describe, type DoubleMatrix2D } from '@colt-ts/matrix';
import { type Compressed, diagonalOf, multiplyTransposed } from '../basics/compressed.js';
import { readDefinite, toSquareOperator } from '../iterative/operator.js';
import type { LinearOperator } from '../iterative/types.js';
import { requireSymmetric } from '../basics/symmetry.js';
import { combine, dot, largestMagnitude, norm } from '../basics/vectors.js';
import type { Product } from '../iterative/resident.js';
import { dividedBy, unitMass, weighted } from './mass.js';
import { type EigenRequest, readRequest, type SpectrumOptions } from './request.js';
import { leadingSign, orderedColumns, orderedVector, type Outcome, shortfall } from './results.js';
import { searchMatrix, searchOperator, type Which } from './search.js';

const OPERATION = 'symmetricEigenpairs';

/**
 * What {@link symmetricEigenpairs} accepts.
 *
 * @category Iterative solvers
 */
export interface EigenpairOptions extends SpectrumOptions {
  /**
   * The end of the spectrum, by signed value, or a number to get the eigenvalues nearest to it, which needs a matrix.
   * Default `'largest'`.
   */
  which?: 'largest' | 'smallest' | number;
  /** A symmetric positive definite M, to solve A v = λ M v instead. The vectors are then orthonormal under M: Vᵀ M V = I. */
  mass?: DoubleMatrix2D;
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
  /** ‖A v − λ M v‖ for each pair, computed afresh. Without a mass, an eigenvalue lies within that distance of λ. */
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
 * @throws {@link IllegalArgumentError} unless A is finite and symmetric, k is at most its order, and a mass is
 * positive definite and of that order.
 * @example
 * ```ts
 * const A = new SparseDoubleMatrix2D([[2, 1, 0], [1, 2, 0], [0, 0, 7]]);
 * symmetricEigenpairs(A, 2).values; // => [3, 7]
 * symmetricEigenpairs(A, 1, { which: 'smallest' }).values; // => [1]
 * const mass = new SparseDoubleMatrix2D([[2, 1, 0], [1, 2, 0], [0, 0, 2]]);
 * symmetricEigenpairs(A, 2, { mass }).values; // => [1, 3.5]
 * ```
 * @category Iterative solvers
 */
export function symmetricEigenpairs(
  A: DoubleMatrix2D | LinearOperator,
  k: number,
  options: EigenpairOptions = {},
): Eigenpairs {
  const operator = toSquareOperator(OPERATION, A);
  const [request, cap] = readRequest(OPERATION, operator, k, options, 'which', 'mass');
  const { rows: order, stored } = operator;
  const matrix = stored && requireSymmetric(OPERATION, stored);
  const apply: Product = (x, y) => (stored ? multiplyTransposed(stored, x, y) : (A as LinearOperator).apply(x, y));
  const which = options.which ?? 'largest';
  if (which !== 'largest' && which !== 'smallest' && !(matrix && Number.isFinite(which))) {
    const expected = "'largest', 'smallest' or, for a matrix, a finite number";
    throw new IllegalArgumentError(`${OPERATION}: which must be ${expected}, but is ${describe(which)}`);
  }
  const M = options.mass == null ? undefined : readDefinite(OPERATION, options.mass, 'mass');
  if (M && M.rows !== order) {
    throw new IllegalArgumentError(`${OPERATION}: the mass has order ${M.rows}, but A is ${order} x ${order}`);
  }
  if (k === 0) return evaluate(apply, M, order, [], 0);

  const problem = { matrix, apply, which };
  const { vectors, steps, converged } = M ? searchWithMass(problem, M, request, cap) : search(problem, request, cap);
  const pairs = evaluate(apply, M, order, vectors, steps);
  if (converged) return pairs;
  const worst = largestMagnitude(pairs.residuals.elements());
  const advice = matrix
    ? 'Far larger cells of A hide these eigenvalues'
    : 'Either A is not symmetric, or its far larger cells hide these eigenvalues unless it is given as a matrix';
  throw new NotConvergedError(`${OPERATION}: ${shortfall(request, steps, cap, worst, advice)}`, steps, pairs);
}

interface Problem {
  readonly matrix?: Compressed;
  readonly apply: Product;
  readonly which: Which;
}

function search({ matrix, apply, which }: Problem, request: EigenRequest, cap: number): Outcome {
  return matrix ? searchMatrix(matrix, which, request, cap) : searchOperator(apply, which === 'largest', request, cap);
}

/** Searches in the units that give M a unit diagonal. A is divided by roots of at least 1, so that it cannot overflow. */
function searchWithMass({ matrix, apply, which }: Problem, M: Compressed, request: EigenRequest, cap: number): Outcome {
  const roots = diagonalOf(M).map(Math.sqrt);
  const least = roots.reduce((low, root) => Math.min(low, root));
  const relative = roots.map((root) => root / least);
  const divide = (x: Float64Array, divisors: Float64Array): Float64Array => x.map((cell, i) => cell / divisors[i]);
  const scaled: Problem = {
    matrix: matrix && dividedBy(matrix, relative),
    apply(x, y) {
      apply(divide(x, relative), y);
      y.set(divide(y, relative));
    },
    which: typeof which === 'number' ? which * least * least : which,
  };
  const outcome = search(scaled, { ...request, mass: unitMass(OPERATION, M, roots) }, cap);
  return { ...outcome, vectors: outcome.vectors.map((v) => divide(v, roots)) };
}

/** The Rayleigh quotients and true residuals of the vectors. */
function evaluate(
  apply: Product,
  M: Compressed | undefined,
  n: number,
  vectors: Float64Array[],
  iterations: number,
): Eigenpairs {
  const [values, residuals, product] = [vectors.length, vectors.length, n].map((length) => new Float64Array(length));
  vectors.forEach((v, j) => {
    if (leadingSign(v) < 0) combine(0, v, -1, v);
    apply(v, product);
    combine(-(values[j] = dot(v, product)), weighted(M, v), 1, product);
    residuals[j] = norm(product);
  });
  const order = ascendingOrder(values);
  return {
    values: orderedVector(values, order),
    vectors: orderedColumns(n, vectors, order),
    residuals: orderedVector(residuals, order),
    iterations,
  };
}
