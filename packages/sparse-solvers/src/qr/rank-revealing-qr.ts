import { EPSILON } from '@colt-ts/kernels';
import { type Compressed, multiplyTransposed, multiplyVector } from '../basics/compressed.js';
import type { Budget } from '../basics/memory-limit.js';
import { withFlaggedLast } from '../basics/permutation.js';
import { type Lower, solveLower, solveLowerTransposed } from '../basics/triangular.js';
import { fillPseudorandom, normalize } from '../basics/vectors.js';
import { ColumnScreen } from './column-screen.js';
import { multifrontalQr } from './multifrontal-qr.js';
import { analyzeQr, type QrAnalysis } from './qr-analysis.js';
import type { QrFactors } from './qr-factors.js';

const POWER_ITERATIONS = 8;
const INVERSE_ITERATIONS = 3;
/** The cut-off of a smaller matrix would be within reach of the rounding errors. */
const LEAST_SIZE = 16;
/** A column is dropped if no more than this share of the cut-off is left of it. */
const NEGLIGIBLE_SHARE = 0.25;
/** What is dropped changes a fit by its ratio to the smallest singular value that is kept. */
const CLEAR_GAP = 100;
/** With the triangle this far above the cut-off, the singular values near it are those of the weak subspace. */
const CLEARANCE = 1e4;
/** If that subspace takes more multiplications than this, the least clearance is tried, to make it CROWD times smaller. */
const CHEAP_SUBSPACE = 2e8;
const LEAST_CLEARANCE = 4;
const CROWD = 8;
/** Larger coefficients in a dependent column show that the independent ones were badly chosen... */
const LARGEST_COEFFICIENTS = 1e4;
/** ...and beside singular values near the cut-off, these would already move them. */
const MODEST_COEFFICIENTS = 10;

/** The factors of S, if dropping the columns of which next to nothing is left settles its rank. */
export function factorIfClear(
  S: Compressed,
  analysis: QrAnalysis,
  budget: Budget,
  cutOff = cutOffOf(S),
): QrFactors | undefined {
  const { factors, deferred, dropped } = factorScreened(S, analysis, budget, cutOff, 0, LARGEST_COEFFICIENTS);
  const least = Math.max(2 * cutOff, CLEAR_GAP * dropped);
  return deferred.length === 0 && smallestSingularValue(factors.transposedR) > least ? factors : undefined;
}

/** Factors the columns that keep the triangle well above the cut-off. */
export function factorSafeColumns(S: Compressed, analysis: QrAnalysis, budget: Budget, cutOff: number): Screened {
  const wide = factorScreened(S, analysis, budget, cutOff, CLEARANCE, MODEST_COEFFICIENTS);
  if ((S.rows + S.columns) * wide.deferred.length ** 2 < CHEAP_SUBSPACE) return wide;
  // Heavy rows put a crowd of singular values a little above the cut-off, and those are not in doubt.
  const narrow = factorScreened(S, analysis, budget, cutOff, LEAST_CLEARANCE, MODEST_COEFFICIENTS);
  const isCrowd = CROWD * narrow.deferred.length < wide.deferred.length;
  return isCrowd && smallestSingularValue(narrow.factors.transposedR) > cutOff ? narrow : wide;
}

interface Screened {
  readonly factors: QrFactors;
  /** The columns of S in doubt. */
  readonly deferred: number[];
  readonly dropped: number;
}

function factorScreened(
  S: Compressed,
  analysis: QrAnalysis,
  budget: Budget,
  cutOff: number,
  clearance: number,
  largestCoefficients: number,
): Screened {
  const screen = new ColumnScreen(S.columns, NEGLIGIBLE_SHARE * cutOff, clearance * cutOff, largestCoefficients);
  const factors = multifrontalQr(S, analysis, budget, screen);
  return { factors, deferred: screen.deferred.map((k) => analysis.fronts.order[k]), dropped: screen.dropped };
}

/** Factors S with the flagged columns last, and without rows of R for them. */
export function factorIndependent(
  S: Compressed,
  { fronts }: QrAnalysis,
  isDependent: Uint8Array,
  budget: Budget,
): QrFactors {
  const analysis = analyzeQr(S, withFlaggedLast(fronts.order, isDependent), budget);
  const { order } = analysis.fronts;
  return multifrontalQr(S, analysis, budget, { admits: (k, left) => left > 0 && !isDependent[order[k]] });
}

/** The singular value up to which they count as 0. */
export function cutOffOf(S: Compressed): number {
  return Math.max(S.rows, S.columns, LEAST_SIZE) * EPSILON * largestSingularValue(S);
}

/** An estimate from below, by power iteration. */
function largestSingularValue(S: Compressed): number {
  const x = fillPseudorandom(new Float64Array(S.columns), 0);
  const image = new Float64Array(S.rows);
  let estimate = 0;
  for (let step = 0; step < POWER_ITERATIONS; step++) {
    multiplyVector(S, x, image);
    normalize(image);
    multiplyTransposed(S, image, x);
    estimate = normalize(x);
  }
  return estimate;
}

/** An estimate from above for the triangle of R, by inverse iteration. It is 0 or NaN on overflow. */
function smallestSingularValue(transposedR: Lower): number {
  const x = new Float64Array(transposedR.rows);
  const leading = fillPseudorandom(x.subarray(0, transposedR.columns), 0);
  let growth = 0;
  for (let step = 0; step < INVERSE_ITERATIONS; step++) {
    solveLower(transposedR, x);
    x.fill(0, leading.length);
    normalize(leading);
    solveLowerTransposed(transposedR, x);
    growth = normalize(leading);
  }
  return 1 / growth;
}
