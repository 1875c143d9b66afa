import { type Block, EPSILON, identityPermutation } from '@colt-ts/kernels';
import { firstNonFinite } from '../basics/arguments.js';
import { type Compressed, select, transpose } from '../basics/compressed.js';
import { type LeastSquaresProblem, LsqrSteps } from '../iterative/lsqr-steps.js';
import type { Budget } from '../basics/memory-limit.js';
import { permuted, scatter } from '../basics/permutation.js';
import { columnExponents, imageOf, shorterIfFits, residualOf, scaledLength } from '../qr/column-units.js';
import { scaleColumns, scaleVector } from '../basics/scaling.js';
import { combine, fillPseudorandom, largestMagnitude, norm, normalize } from '../basics/vectors.js';
import { ENTRY_BYTES } from '../basics/column-builder.js';
import { solveColumns } from '../basics/solve-columns.js';

/** A few rounding errors. Asking for less would let LSQR find, and divide by, the noise in a dependence. */
const TOLERANCE = 16 * EPSILON;
/** A column takes part in no dependence if a random null vector, from cells near 1, has less than this for it. */
const NULL_VECTOR_NOISE = 1e-9;
/** A solution takes about five times the steps of its first run, so that run may use no more than its share. */
const FIRST_RUN_SHARE = 0.2;
/** The matrix is held scaled and unscaled, by rows and by columns. */
const COPIES = 4;

/**
 * The least-squares solution of least norm to working accuracy, by LSQR. It solves with the columns of A scaled, and
 * then shortens the part of x whose columns depend on one another. Undefined if that takes more than the given steps
 * for each column of B, or if the rank is in doubt.
 */
export function solveByLsqr(A: Compressed, B: Block, stepsEach: number, budget: Budget): Block | undefined {
  budget.require(A.values.length, COPIES * ENTRY_BYTES * (A.values.length + A.rows + A.columns));
  const exponents = columnExponents(A);
  const scaled = new Iteration(scaleColumns(A, exponents), Math.max(A.rows, A.columns) * EPSILON);
  let shorten: Shortening | undefined;
  const solve = (b: Float64Array): Float64Array | undefined => {
    if (firstNonFinite(b) >= 0) return new Float64Array(A.columns).fill(NaN);
    const x = scaled.solve(b, FIRST_RUN_SHARE * stepsEach);
    if (!x) return undefined;
    scaleVector(x, exponents);
    const shorter = (shorten ??= shortening(A, exponents, scaled, stepsEach))?.(x);
    return shorter && shorterIfFits(A, b, x, shorter);
  };
  return solveColumns(B, A.columns, { solve });
}

type Shortening = (x: Float64Array) => Float64Array | undefined;

/**
 * Finds the columns in which a random null vector is not zero. Their cells of x become the least that give A x. LSQR
 * cannot do that for columns of very unequal length at once, so they are split, by length, wherever the null vector's
 * part so far is a null vector too.
 */
function shortening(A: Compressed, exponents: Int32Array, scaled: Iteration, steps: number): Shortening | undefined {
  const random = fillPseudorandom(new Float64Array(A.columns), 0);
  const seen = scaled.project(random, steps);
  if (!seen) return undefined;
  const nullVector = random.map((value, j) => (Math.abs(value - seen[j]) > NULL_VECTOR_NOISE ? value - seen[j] : 0));
  const dependent = identityPermutation(A.columns).filter((j) => A.starts[j] < A.starts[j + 1] && nullVector[j] !== 0);
  const groups: [columns: Int32Array, unscaled: Iteration][] = [];
  let from = -Infinity;
  for (const to of new Set(permuted(exponents, dependent).sort())) {
    const rest = nullVector.map((value, j) => (exponents[j] > to ? value : 0));
    if (norm(imageOf(scaled.A, rest)) > NULL_VECTOR_NOISE * norm(random)) continue;
    const columns = dependent.filter((j) => exponents[j] > from && exponents[j] <= to);
    groups.push([columns, new Iteration(select(A, identityPermutation(A.rows), columns), 0)]);
    from = to;
  }
  return (x) => {
    const shorter = x.slice();
    for (const [columns, unscaled] of groups) {
      const part = unscaled.project(
        Float64Array.from(columns, (j) => x[j]),
        steps,
      );
      if (!part) return undefined;
      scatter(part, columns, shorter);
    }
    return shorter;
  };
}

/** LSQR to working accuracy. Each run gives undefined unless it ends within the given steps and above the cut-off. */
class Iteration implements LeastSquaresProblem {
  readonly lengths: Float64Array;
  private readonly byRows: Compressed;
  private readonly method: LsqrSteps;

  constructor(
    readonly A: Compressed,
    cutOff: number,
  ) {
    this.lengths = new Float64Array(A.columns).map((_, j) => norm(A.values.subarray(A.starts[j], A.starts[j + 1])));
    this.byRows = transpose(A);
    const vector = (length: number): Float64Array => new Float64Array(length);
    this.method = new LsqrSteps({ vector, combine, norm, normalize }, this, TOLERANCE, cutOff);
  }

  apply(x: Float64Array, y: Float64Array): void {
    sumColumns(this.byRows, x, y);
  }

  applyTransposed(x: Float64Array, y: Float64Array): void {
    sumColumns(this.A, x, y);
  }

  /** The projection of x on the row space of A. */
  project(x: Float64Array, limit: number): Float64Array | undefined {
    const image = new Float64Array(this.A.rows);
    this.apply(x, image);
    return this.solve(image, limit);
  }

  /** A⁺ b. */
  solve(b: Float64Array, limit: number): Float64Array | undefined {
    const x = new Float64Array(this.A.columns);
    const goal = TOLERANCE * norm(b);
    if (goal === 0 || this.method.isOptimal(b)) return x;
    const steps = this.method.steps(x, b.slice());
    for (let count = 0; count < limit; count++) {
      const { done, value } = steps.next();
      if (done ? value === undefined : value <= goal) return this.isSolution(x, b) ? x : undefined;
      if (done) break;
    }
    return undefined;
  }

  /** The method's estimates can drift, so the true residual must be orthogonal to each column, but for rounding. */
  private isSolution(x: Float64Array, b: Float64Array): boolean {
    const { A } = this;
    const gradient = new Float64Array(A.columns);
    this.applyTransposed(residualOf(A, x, b), gradient);
    scaleVector(gradient, columnExponents(A));
    return largestMagnitude(gradient) <= Math.sqrt(A.rows + A.columns) * TOLERANCE * (norm(b) + scaledLength(A, x));
  }
}

/** y = Aᵀ x with Kahan's summation. The errors of a plain sum over a long line would exceed the tolerance. */
function sumColumns({ columns, starts, indexes, values }: Compressed, x: Float64Array, y: Float64Array): void {
  for (let j = 0, p = 0; j < columns; j++) {
    let sum = 0;
    for (let excess = 0, end = starts[j + 1]; p < end; p++) {
      const term = values[p] * x[indexes[p]] - excess;
      const next = sum + term;
      excess = next - sum - term;
      sum = next;
    }
    y[j] = sum;
  }
}
