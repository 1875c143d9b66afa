import { Block, IllegalArgumentError, multiply, symmetricEigen } from '@colt-ts/kernels';
import { type Compressed, diagonalOf, transpose } from '../basics/compressed.js';
import { normalize } from '../basics/vectors.js';
import { interpolate, type Modes } from './interpolation.js';
import { sparseProduct } from './product.js';

/** A level of up to this order is inverted. */
const COARSEST = 60;
/** A coarse level must have fewer unknowns than this share. */
const LEAST_COARSENING = 0.9;
/** Interpolation is not smoothed if a product would then have more than this many times the entries of A, as around hubs. */
const MAX_GROWTH = 3;
/** Beside a unit diagonal, a smaller energy may be what rounding has left of a null vector's. It is raised to this. */
const LEAST_ENERGY = 1e-10;
/** An energy below minus this is no rounding error. */
const NEGATIVE_ENERGY = 1e-3;

/** A matrix I + lower + upper, and the way to the next level. All are stored by rows. */
export interface Level {
  readonly lower: Compressed;
  readonly upper: Compressed;
  readonly interpolation?: Compressed;
  readonly restriction?: Compressed;
  /** For the last level, if it is small. */
  readonly inverse?: Block;
}

/** The levels for the symmetric matrix that `roots` scale to a unit diagonal. The modes are overwritten. */
export function buildLevels(given: Compressed, roots: Float64Array, modes: Modes): Level[] {
  const levels: Level[] = [];
  for (;;) {
    const A = { ...given, values: new Float64Array(given.values.length) };
    scale(given, roots, A.values);
    const level = split(A);
    if (A.columns <= COARSEST) return [...levels, { ...level, inverse: invert(A) }];
    for (const vector of modes.vectors) relax(A, roots, vector);
    const { tentative, smoother, coarse } = interpolate(A, modes);
    if (tentative.rows === 0 || tentative.rows > LEAST_COARSENING * A.columns) return [...levels, level];
    const limit = MAX_GROWTH * A.values.length;
    const smoothed = sparseProduct([tentative, smoother], limit);
    // The smoother has taken the place of A, which is cheaper to make again than fresh memory is.
    scale(given, roots, A.values);
    const next = (smoothed && project(A, smoothed, limit)) ?? (project(A, tentative, Infinity) as Projection);
    const { interpolation, restriction } = next;
    [given, modes] = [next.coarse, coarse];
    roots = diagonalOf(given).map((energy) => Math.sqrt(raised(energy)));
    // The next level is scaled to a unit diagonal, so its vectors are too.
    for (let p = 0; p < interpolation.values.length; p++) interpolation.values[p] /= roots[interpolation.indexes[p]];
    for (let i = 0, p = 0; i < given.columns; i++)
      for (; p < restriction.starts[i + 1]; p++) restriction.values[p] /= roots[i];
    levels.push({ ...level, interpolation, restriction });
  }
}

interface Projection {
  readonly interpolation: Compressed;
  readonly restriction: Compressed;
  readonly coarse: Compressed;
}

/** Pᵀ A P, unless a product has more than `limit` entries. */
function project(A: Compressed, interpolation: Compressed, limit: number): Projection | undefined {
  const restriction = transpose(interpolation);
  const coarse = sparseProduct([interpolation, A, restriction], limit);
  return coarse && { interpolation, restriction, coarse };
}

function raised(energy: number): number {
  if (energy > -NEGATIVE_ENERGY) return Math.max(Math.abs(energy), LEAST_ENERGY);
  throw new IllegalArgumentError('multigrid: the matrix must be positive definite, but has a negative eigenvalue');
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

/** The strict triangles. */
function split(A: Compressed): Level {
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
  return { lower, upper };
}

/** Scales a mode as A has been, and bends it to the boundary conditions by a symmetric Gauss-Seidel sweep on A x = 0. */
function relax({ columns: n, starts, indexes, values }: Compressed, roots: Float64Array, x: Float64Array): void {
  for (let i = 0; i < n; i++) x[i] *= roots[i];
  for (let k = 0; k < 2 * n; k++) {
    const i = k < n ? k : 2 * n - 1 - k;
    let sum = 0;
    for (let p = starts[i], end = starts[i + 1]; p < end; p++) if (indexes[p] !== i) sum -= values[p] * x[indexes[p]];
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
