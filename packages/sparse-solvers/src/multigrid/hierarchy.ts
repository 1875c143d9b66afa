import { Block, multiply, symmetricEigen } from '@colt-ts/kernels';
import { type Compressed, diagonalOf, transpose } from '../basics/compressed.js';
import { normalize } from '../basics/vectors.js';
import { compensatedFactors } from './compensated-factor.js';
import { raised } from './definite.js';
import type { Modes } from './modes.js';
import { coarsenNodes } from './nodal-coarsening.js';
import { sparseProduct } from './product.js';
import { coarsenScalars } from './scalar-coarsening.js';
import { factorSmoother, gaussSeidel, type Smoother } from './smoothers.js';
import { flatCorners, hasStiffTies, ordinaryShares } from './stiff-ties.js';

/** A level of up to this order is inverted. */
const COARSEST = 60;
/** A coarse level must have fewer unknowns than this share. */
const LEAST_COARSENING = 0.9;
/** Interpolation is not smoothed if a product would then have more than this many times the entries of A, as around hubs. */
const MAX_GROWTH = 3;

/** A matrix with a unit diagonal, and the way to the next level. */
export interface Level {
  readonly order: number;
  readonly entries: number;
  /** A last level that is small has its inverse, and any other a smoother. */
  readonly solver: Block | Smoother;
  readonly transfer?: Transfer;
}

/** P and Pᵀ, by rows. */
interface Transfer {
  readonly interpolation: Compressed;
  readonly restriction: Compressed;
}

/** The levels for the symmetric matrix that `roots` scale to a unit diagonal. The modes are overwritten. */
export function buildLevels(given: Compressed, roots: Float64Array, modes: Modes): Level[] {
  const levels: Level[] = [];
  for (let isStiff: boolean | undefined, inherited: number | undefined; ;) {
    const A = { ...given, values: new Float64Array(given.values.length) };
    scale(given, roots, A.values);
    const size = { order: A.columns, entries: A.values.length };
    if (size.order <= COARSEST) return [...levels, { ...size, solver: invert(A) }];

    const { vectors, nodeStarts } = modes;
    for (const vector of vectors) for (let i = 0; i < size.order; i++) vector[i] *= roots[i];
    isStiff ??= hasStiffTies(A, modes);
    const shares = isStiff ? ordinaryShares(A, vectors) : undefined;
    const solver = shares ? factorSmoother(A, compensatedFactors(A, shares)) : gaussSeidel(A);
    const corners = shares && !nodeStarts ? flatCorners(A, vectors[0], shares, inherited) : undefined;
    inherited = corners?.length;
    for (const vector of vectors) relax(A, vector);

    const limit = MAX_GROWTH * size.entries;
    const coarsening = nodeStarts
      ? coarsenNodes(A, vectors, nodeStarts)
      : coarsenScalars(A, vectors[0], limit, corners);
    // The links have taken the place of A, which is cheaper to make again than fresh memory is.
    if (!nodeStarts) scale(given, roots, A.values);
    const coarseOrder = coarsening.tentative.rows;
    if (coarseOrder === 0 || coarseOrder > LEAST_COARSENING * size.order) return [...levels, { ...size, solver }];

    const { matrix, ...transfer } = project(A, coarsening.tentative, coarsening.smoothed, limit);
    [given, modes] = [matrix, coarsening.coarse];
    roots = diagonalOf(given).map((energy) => Math.sqrt(raised(energy)));
    scaleCoarseSide(transfer, roots);
    levels.push({ ...size, solver, transfer });
  }
}

/** Pᵀ A P, for the smoothed P unless a product would have more than `limit` entries. */
function project(
  A: Compressed,
  tentative: Compressed,
  smoothed: Compressed | undefined,
  limit: number,
): Transfer & { matrix: Compressed } {
  const interpolation = smoothed ?? tentative;
  const restriction = transpose(interpolation);
  const matrix = sparseProduct([interpolation, A, restriction], smoothed ? limit : Infinity);
  return matrix ? { interpolation, restriction, matrix } : project(A, tentative, undefined, limit);
}

/** The next level is scaled to a unit diagonal, so its vectors are too. */
function scaleCoarseSide({ interpolation, restriction }: Transfer, roots: Float64Array): void {
  for (let p = 0; p < interpolation.values.length; p++) interpolation.values[p] /= roots[interpolation.indexes[p]];
  for (let i = 0, p = 0; i < roots.length; i++) {
    for (const end = restriction.starts[i + 1]; p < end; p++) restriction.values[p] /= roots[i];
  }
}

/** Divides the rows and columns of a matrix by the roots, and makes its diagonal 1. */
function scale({ columns, starts, indexes, values }: Compressed, roots: Float64Array, scaled: Float64Array): void {
  for (let i = 0, p = 0; i < columns; i++) {
    for (const end = starts[i + 1]; p < end; p++) {
      scaled[p] = indexes[p] === i ? 1 : values[p] / (roots[i] * roots[indexes[p]]);
      // A link above 1 gives its two unknowns a negative energy.
      if (Math.abs(scaled[p]) > 1) raised(1 - Math.abs(scaled[p]));
    }
  }
}

/** Bends a mode to the boundary conditions by a symmetric Gauss-Seidel sweep on A x = 0. */
function relax({ columns: n, starts, indexes, values }: Compressed, x: Float64Array): void {
  for (let k = 0; k < 2 * n; k++) {
    const i = k < n ? k : 2 * n - 1 - k;
    let sum = (x[i] = 0);
    for (let p = starts[i], end = starts[i + 1]; p < end; p++) sum -= values[p] * x[indexes[p]];
    x[i] = sum;
  }
  normalize(x);
}

/** The inverse, with the eigenvalues of a singular matrix raised so that it is positive definite. */
function invert({ columns: n, starts, indexes, values }: Compressed): Block {
  const dense = Block.columnMajor(n, n);
  for (let i = 0; i < n; i++) {
    dense.set(i, i, 1);
    for (let p = starts[i]; p < starts[i + 1]; p++) dense.set(i, indexes[p], values[p]);
  }
  const eigen = symmetricEigen(dense, true);
  const V = eigen.V as Block;
  eigen.values.forEach((value, j) => {
    for (let i = 0; i < n; i++) V.set(i, j, V.get(i, j) / Math.sqrt(raised(value)));
  });
  multiply(1, V, V.transposed(), 0, dense);
  return dense;
}
