import { ArithmeticError, EPSILON } from '@colt-ts/kernels';
import type { Compressed } from '../compressed.js';
import type { Budget } from '../memory-limit.js';
import { withFlaggedLast } from '../ordering/minimum-degree.js';
import { type Lower, solveLower, solveLowerTransposed } from '../triangular.js';
import { fillPseudorandom, largestMagnitude, normalize } from '../vectors.js';
import { multifrontalQr } from './multifrontal-qr.js';
import { analyzeQr, type QrAnalysis } from './qr-analysis.js';
import type { QrFactors } from './qr-factors.js';

const INVERSE_ITERATIONS = 2;
const MAX_ROUNDS = 24;
/** A column that still looks independent after this many moves is on the edge, where either verdict is right. */
const MAX_MOVES = 2;

/**
 * Factors S, whose columns have lengths near 1, and finds its numerical rank. Without column pivoting, columns can be
 * dependent though no diagonal entry of R is small. Then the one that weighs most in the dependence is moved to the
 * end, where it shows (Foster, 1986), and S is factored again.
 */
export function rankRevealingQr(S: Compressed, analysis: QrAnalysis, budget: Budget): QrFactors {
  const negligible = 4 * (S.rows + S.columns) * EPSILON;
  const moves = new Uint8Array(S.columns);
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const factors = multifrontalQr(S, analysis, negligible, budget);
    const toMove = new Uint8Array(S.columns);
    for (const k of hiddenDependences(factors.transposedR, negligible, 2 ** round)) {
      if (moves[factors.columnOrder[k]]++ < MAX_MOVES) toMove[factors.columnOrder[k]] = 1;
    }
    if (!toMove.includes(1)) return factors;
    analysis = analyzeQr(S, withFlaggedLast(analysis.fronts.order, toMove), budget);
  }
  throw new ArithmeticError(
    `${budget.operation}: the rank is not settled after ${MAX_ROUNDS} factorizations; use lsqr`,
  );
}

/** Up to `limit` columns of R, each the heaviest in a combination of negligible length. */
function hiddenDependences(transposedR: Lower, negligible: number, limit: number): number[] {
  const found: number[] = [];
  let triangle = transposedR;
  while (found.length < limit) {
    const x = shortestCombination(triangle, negligible);
    if (!x) break;
    const largest = largestMagnitude(x);
    const heaviest = x.findIndex((value) => Math.abs(value) === largest);
    found.push(heaviest);
    // An infinite pivot keeps that column out of the next search.
    if (triangle === transposedR) triangle = { ...triangle, values: triangle.values.slice() };
    triangle.values[triangle.starts[heaviest]] = Infinity;
  }
  return found;
}

/** A unit x with a negligible ‖R x‖, if inverse iteration finds one. On overflow, the leading columns hold one too. */
function shortestCombination(transposedR: Lower, negligible: number): Float64Array | undefined {
  const x = new Float64Array(transposedR.rows);
  const leading = x.subarray(0, transposedR.columns);
  normalize(fillPseudorandom(leading, 0));
  let growth = 0;
  for (let step = 0; step < INVERSE_ITERATIONS; step++) {
    solveLower(transposedR, x);
    x.fill(0, leading.length);
    normalize(leading);
    solveLowerTransposed(transposedR, x);
    growth = normalize(leading);
  }
  if (!(growth < Infinity))
    return shortestCombination({ ...transposedR, columns: (3 * leading.length) >> 2 }, negligible);
  return growth * negligible >= 1 ? leading : undefined;
}
