import {
  ascendingOrder,
  cellsFor,
  EPSILON,
  isOrdinary,
  NotConvergedError,
  powerOfTwoScale,
  type VectorSpace,
  withVectorSpace,
} from '@colt-ts/kernels';
import { type DenseDoubleMatrix1D, type DenseDoubleMatrix2D, type DoubleMatrix2D, refuse } from '@colt-ts/matrix';
import { Basis, cellsForBasis } from '../iterative/basis.js';
import { estimateLengths } from '../iterative/lsqr.js';
import type { Product } from '../iterative/resident.js';
import type { LinearOperator } from '../iterative/types.js';
import { combine, dot, largestMagnitude } from '../basics/vectors.js';
import { MARGIN, ROUNDINGS } from './accuracy.js';
import type { EigenEstimate } from './eigen-problem.js';
import { cellsForSearch, lanczosIn } from './lanczos.js';
import { type EigenRequest, readRequest, type SpectrumOptions } from './request.js';
import { leadingSign, orderedColumns, orderedVector, shortfall } from './results.js';
import { center, twoSided } from './two-sided.js';

const OPERATION = 'truncatedSvd';
/** The relative residual that rounding may leave in the least value of a run, whatever the tolerance. */
const DRIFT = 1e-10;

/**
 * What {@link truncatedSvd} accepts. An iteration is one product with A and one with Aᵀ.
 *
 * @category Iterative solvers
 */
export interface TruncatedSvdOptions extends SpectrumOptions {
  /** Whether to subtract from each column its mean, as principal component analysis does. A stays sparse. Default false. */
  center?: boolean;
}

/**
 * The outcome of {@link truncatedSvd}, and the `best` of the {@link NotConvergedError} that it throws.
 *
 * @category Iterative solvers
 */
export interface TruncatedSvd {
  /** The k largest singular values, descending, each as often as it occurs. */
  values: DenseDoubleMatrix1D;
  /** The m x k matrix of their orthonormal left vectors. */
  U: DenseDoubleMatrix2D;
  /** The n x k matrix of their orthonormal right vectors. The largest cell of each is positive. */
  V: DenseDoubleMatrix2D;
  /** The iterations performed. */
  iterations: number;
}

/**
 * The k largest singular values of an m x n matrix or operator, with their vectors: U diag(values) Vᵀ is the nearest
 * matrix of rank k. Each triplet is checked against A, so one that is out of reach is an error.
 *
 * With `center`, the columns of V are the principal axes, U diag(values) holds the scores, and the variances are
 * values² / (m − 1).
 *
 * @throws {@link NotConvergedError} with the best {@link TruncatedSvd}, if the tolerance is not met.
 * @throws {@link IllegalArgumentError} for NaN, Infinity, a k above m or n, or a missing transposed product.
 * @example
 * ```ts
 * const A = new SparseDoubleMatrix2D([[3, 0, 0], [0, 0, -4], [0, 1, 0], [0, 0, 0]]);
 * const { values, V } = truncatedSvd(A, 2);
 * values; // => [4, 3]
 * V; // => [[0, 1], [0, 0], [1, 0]]
 * ```
 * @category Iterative solvers
 */
export function truncatedSvd(
  A: DoubleMatrix2D | LinearOperator,
  k: number,
  options: TruncatedSvdOptions = {},
): TruncatedSvd {
  const isCentered = options?.center ?? false;
  if (typeof isCentered !== 'boolean') refuse(OPERATION, 'true or false as center', isCentered);
  const matrix = twoSided(OPERATION, A, isCentered);
  const { rows, columns } = matrix;
  const [request, cap] = readRequest(OPERATION, matrix, k, options, 'center');
  const long = Math.max(rows, columns);
  const cells = matrix.cells + cellsForSearch(request) + cellsForBasis(long, k) + cellsFor(long, 4);
  const found = withVectorSpace(cells, OPERATION, (space) => {
    const sides = sidesOf(space, matrix.load(space), [columns, rows], isCentered);
    if (rows < columns) sides.reverse();
    return triplets(space, sides, search(space, sides, request, cap), request);
  });

  const { values, steps, worst } = found;
  const [right, left] = rows < columns ? found.vectors.reverse() : found.vectors;
  right.forEach((v, j) => leadingSign(v) < 0 && [v, left[j]].forEach((x) => combine(0, x, -1, x)));
  const order = ascendingOrder(values.map((value) => -value));
  const [U, V] = [orderedColumns(rows, left, order), orderedColumns(columns, right, order)];
  const result = { values: orderedVector(values, order), U, V, iterations: steps };
  if (found.converged) return result;
  const advice = 'Either the two products do not belong to one matrix, or far larger cells hide these values';
  throw new NotConvergedError(`${OPERATION}: ${shortfall(request, steps, cap, worst, advice)}`, steps, result);
}

/** The product with A or Aᵀ, times `scale`, and the lengths of the columns of that matrix before any centering. */
interface Side {
  readonly apply: Product;
  readonly lengths: Float64Array;
  readonly scale: number;
}

/** The scale keeps squares in range. Centering A is centering what A gives, and what Aᵀ takes. */
function sidesOf(space: VectorSpace, products: Product[], sizes: number[], isCentered: boolean): Side[] {
  const lengths = [0, 1].map((i) => estimateLengths(space, products[1 - i], sizes[1 - i], sizes[i]));
  const largest = largestMagnitude(lengths[0]);
  const scale = isOrdinary(largest) ? 1 : powerOfTwoScale(largest);
  const centered = space.vector(isCentered ? sizes[1] : 0);
  return products.map((product, i) => {
    combine(0, lengths[i], scale, lengths[i]);
    const apply: Product = (x, y) => {
      if (isCentered && i === 1) {
        centered.set(x);
        center((x = centered));
      }
      product(x, y);
      if (isCentered && i === 0) center(y);
      if (scale !== 1) space.combine(0, y, scale, y);
    };
    return { apply, lengths: lengths[i], scale };
  });
}

/** The rounding error of a side's product with the unit vector x. It counts a huge cell only as far as x reaches it. */
function noiseOf({ lengths }: Side, x: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += (lengths[i] * x[i]) ** 2;
  return EPSILON * Math.sqrt(sum);
}

/**
 * Lanczos on AᵀA, for the shorter side. Squaring costs no small values: those wait for a run that is orthogonal to the
 * large ones, and the two products then err by only σ times the noise of one.
 */
function search(space: VectorSpace, [forth, back]: Side[], request: EigenRequest, cap: number): EigenEstimate {
  if (request.count === 0) return { steps: 0, pairs: [], vectors: [], certain: 0 };
  const between = space.vector(back.lengths.length);
  const gram: Product = (x, y) => {
    forth.apply(x, between);
    back.apply(between, y);
  };
  return lanczosIn(
    space,
    {
      ...request,
      isInverse: false,
      locked: [],
      operator: { cells: 0, load: () => gram },
      dominance: (value) => value,
      noise: (v) => noiseOf(forth, v),
      allowance: (value, tolerance, noise) =>
        tolerance * Math.abs(value) + noise * (Math.sqrt(Math.abs(value)) + noise),
    },
    cap,
  );
}

interface Triplets {
  readonly values: Float64Array;
  /** Those of the shorter side, and those of the longer. */
  readonly vectors: Float64Array[][];
  readonly steps: number;
  readonly converged: boolean;
  /** The largest residual. */
  readonly worst: number;
}

/**
 * Takes σ u from A v, orthogonal to the earlier u, and checks Aᵀ u = σ v. What rounding leaves along the vectors of
 * larger values is on their scale, so those are judged for it.
 */
function triplets(
  space: VectorSpace,
  [forth, back]: Side[],
  { vectors, pairs, steps, certain }: EigenEstimate,
  { order, count, tolerance }: EigenRequest,
): Triplets {
  const [basis, work] = [new Basis(space, back.lengths.length, count), space.vector(order)];
  const values = new Float64Array(count);
  let [converged, worst] = [certain === count, 0];
  const others = vectors.map((v, j) => {
    const u = basis.vector(j);
    work.set(v);
    forth.apply(work, u);
    const value = basis.orthonormalize(j);
    if (value === 0) basis.placeRandomVector(j, j);
    back.apply(u, work);
    combine(-value, v, 1, work);
    for (const earlier of vectors.slice(0, j)) combine(-dot(earlier, work), earlier, 1, work);
    const residual = space.norm(work);
    // A vector also takes up the noise of its neighbours in the run.
    const noise = pairs[j].noise + noiseOf(forth, v) + noiseOf(back, u);
    converged &&= residual <= Math.max(MARGIN * tolerance, DRIFT) * value + ROUNDINGS * noise;
    worst = Math.max(worst, residual / forth.scale);
    values[j] = value / forth.scale;
    return u.slice();
  });
  return { values, vectors: [vectors, others], steps, converged, worst };
}
