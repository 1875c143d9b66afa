import { NotConvergedError, powerOfTwoScale } from '@colt-ts/kernels';
import type { DoubleMatrix2D } from '@colt-ts/matrix';
import type { Fronts } from '../analysis/fronts.js';
import { readFiniteTranspose } from '../basics/arguments.js';
import { augmented } from '../basics/augmented.js';
import { analyzeCholesky, factorCholesky } from '../cholesky/cholesky-factor.js';
import { add, type Compressed, identity, multiplyTransposed, transpose } from '../basics/compressed.js';
import { Budget, orRefusal } from '../basics/memory-limit.js';
import { unscaled } from '../factors/scaled-system.js';
import { combine, fillPseudorandom, largestMagnitude, normalize, onCopy } from '../basics/vectors.js';
import type { Product } from '../iterative/resident.js';
import { WeightBound } from './weight-bound.js';

const OPERATION = 'norm2';
const MAX_STEPS = 100_000;
/** These take about as long as an ordering, so none is computed for a norm that they settle. */
const STEPS_BEFORE_ORDERING = 300;
/** All shifts and their solves take about this many times the multiplications of one factorization in plain loops. */
const FACTORING_COST = 2.5;
const STEPS_PER_SHIFT = 36;
const MAX_SHIFTS = 100;
/** Each look at the norm comes after this many times as many steps. */
const GROWTH = 1.25;
/** The norm is settled once none is left that is larger by this share. It is then as a rule exact to rounding. */
const SETTLED = 1e-12;
/** A random vector is taken to hold at least this share of its mean weight in any one direction. */
const LEAST_WEIGHT = 1e-6;

/** A lower bound on a norm. */
interface Estimate {
  readonly value: number;
  readonly steps: number;
  /** Whether the norm is below this bound, which must be above `value`. */
  readonly isBelow: (bound: number) => boolean;
}

/**
 * The largest singular value of a matrix with a non-zero. Golub-Kahan bidiagonalization needs no reorthogonalization
 * and no vector for that, only a bound from above. Where the largest values lie so close that factoring
 * is faster, shifted inverses of [0 A; Aᵀ 0], whose eigenvalues are ±σ, pull them apart.
 */
export function sparseNorm2(matrix: DoubleMatrix2D): number {
  const given = readFiniteTranspose(OPERATION, matrix);
  const scale = powerOfTwoScale(largestMagnitude(given.values));
  const A = { ...given, values: given.values.map((value) => value * scale) };
  const products = [A, transpose(A)].map(
    (side): Product =>
      (x, y) =>
        multiplyTransposed(side, x, y),
  );
  const stepCost = A.values.length + 2 * (A.rows + A.columns);
  let fronts: Fronts | Error | undefined;
  let previous = 0;
  for (const { value, steps, isBelow } of risingNorms([A.rows, A.columns], products, MAX_STEPS)) {
    if (isBelow(value * (1 + SETTLED))) return value / scale;
    if (steps >= STEPS_BEFORE_ORDERING) {
      fronts ??= orRefusal(() => analyzeCholesky(augmented(A, 0), new Budget(OPERATION)));
      if (!(fronts instanceof Error) && FACTORING_COST * fronts.multiplications <= steps * stepCost) {
        return largestByShifts(augmented(A, 0), fronts, value, value - previous) / scale;
      }
    }
    previous = value;
  }
  throw unsettled();
}

function unsettled(): NotConvergedError {
  return new NotConvergedError(`${OPERATION}: the largest singular value did not settle`, MAX_STEPS);
}

/** The largest eigenvalue λ of S, from a lower bound that last rose by `rise`. For σ above it, ‖(σ I − S)⁻¹‖ = 1 / (σ − λ). */
function largestByShifts(S: Compressed, fronts: Fronts, low: number, rise: number): number {
  for (let round = 0; round < MAX_SHIFTS; round++) {
    const shift = low + (rise = Math.max(2 * rise, SETTLED * low));
    const system = factorCholesky(add(-1, S, shift, identity(S.rows)), fronts, OPERATION);
    if (!system) {
      low = shift;
      continue;
    }
    const solve = onCopy(unscaled(system.factors, system.scaling).solve);
    low = -Infinity;
    for (const { value, isBelow } of risingNorms([S.rows, S.rows], [solve, solve], STEPS_PER_SHIFT)) {
      rise = shift - 1 / value - low;
      low = shift - 1 / value;
      const room = 1 / value - SETTLED * low;
      if (room <= 0 || isBelow(1 / room)) return low;
    }
  }
  throw unsettled();
}

/** The norms of ever longer bidiagonal projections of an operator. Product i takes vectors of length i to the other. */
function* risingNorms(lengths: number[], products: Product[], maxSteps: number): Generator<Estimate> {
  const vectors = lengths.map((length) => new Float64Array(length));
  const images = lengths.map((length) => new Float64Array(length));
  const couplings: number[] = [];
  normalize(fillPseudorandom(vectors[0], 0));
  for (let steps = 16, coupling = 0; steps <= maxSteps; steps = Math.ceil(GROWTH * steps)) {
    while (couplings.length < steps) {
      const from = couplings.length % 2;
      products[from](vectors[from], images[1 - from]);
      combine(1, images[1 - from], -coupling, vectors[1 - from]);
      couplings.push((coupling = normalize(vectors[1 - from])));
    }
    const isBelow = (bound: number): boolean => weightBeyond(couplings, bound) * lengths[0] <= LEAST_WEIGHT;
    yield { value: largestEigenvalue(couplings), steps, isBelow };
  }
}

/** The most weight that the start vector can have in singular values from x on. Each is two eigenvalues, ±σ. */
function weightBeyond(couplings: number[], x: number): number {
  const bound = new WeightBound(x);
  couplings.every((coupling) => bound.extend(0, coupling));
  return 2 * bound.weight;
}

/** By bisection, for the tridiagonal matrix with these cells beside a zero diagonal. */
function largestEigenvalue(couplings: number[]): number {
  let low = couplings.reduce((most, coupling) => Math.max(most, coupling));
  for (let width = low / 2; low + width > low; width /= 2) {
    const middle = low + width;
    let pivot = middle;
    for (let i = 0; i < couplings.length && pivot > 0; i++) pivot = middle - couplings[i] ** 2 / pivot;
    if (pivot <= 0) low = middle;
  }
  return low;
}
