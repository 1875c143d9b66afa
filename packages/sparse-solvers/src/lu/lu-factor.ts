import { exponentOf } from '@colt-ts/kernels';
import type { Fronts } from '../analysis/fronts.js';
import type { Compressed } from '../basics/compressed.js';
import { type Budget, orRefusal } from '../basics/memory-limit.js';
import { scaleMatrix, type Scaling } from '../basics/scaling.js';
import type { FrontalFactors } from '../factors/frontal-factors.js';
import { ScaledSystem } from '../factors/scaled-system.js';
import { matchLargeEntries } from '../ordering/matching.js';
import { analyzeLu, analyzeOnDiagonal, type LuAnalysis, plannedBytes } from './lu-analysis.js';
import { multifrontalLu } from './multifrontal-lu.js';

export const DEFAULT_PIVOT_THRESHOLD = 0.1;

/** Scaled entries start near 1. Beyond this size their rounding errors are too large for refinement to be sure of. */
export const MAX_GROWTH = 1e8;

/** A plan for the diagonal is given up when the pivots that are put off make it take this many times its memory. */
const MAX_OVERRUN = 3;

/** With more multiplications than this for each entry, a second plan takes little time beside the first one's work. */
const COSTLY = 2000;

/** A row is long with this many times the mean number of entries. */
const LONG_ROW = 8;

/** What {@link factorLu} found. The system is missing if A is singular, and the analysis too if structurally so. */
export interface LuOutcome {
  readonly analysis?: LuAnalysis;
  readonly system?: ScaledSystem<FrontalFactors>;
  /** The scaling that was tried, if the system is missing because even partial pivoting was unstable. */
  readonly unstableUnder?: Scaling;
}

/**
 * Scales and factors the square matrix A, with the analysis of a pattern that covers it if there is one, or the fronts
 * of a failed Cholesky factorization. Pivots are sought near the diagonal if that stays cheap, and else near a matching.
 */
export function factorLu(
  A: Compressed,
  threshold: number,
  budget: Budget,
  known?: LuAnalysis,
  fronts?: Fronts,
): LuOutcome {
  const matching = matchLargeEntries(A);
  if (!matching) return { analysis: known };
  const scaling = withLongRowsDamped(A, matching.scaling);
  const scaled = scaleMatrix(A, scaling);
  const factorBy = (analysis: LuAnalysis, allowed: Budget): LuOutcome => {
    let { factors, growth } = multifrontalLu(scaled, analysis, threshold, allowed);
    if (threshold < 1 && !(growth <= MAX_GROWTH)) ({ factors, growth } = multifrontalLu(scaled, analysis, 1, allowed));
    if (!(growth <= MAX_GROWTH)) return { analysis, unstableUnder: matching.scaling };
    return { analysis, system: factors && new ScaledSystem(A, scaling, scaled, factors, matching.scaling) };
  };
  if (known && !known.isOnDiagonal) return factorBy(known, budget);
  let matched: LuAnalysis | undefined;
  const planMatched = (): LuAnalysis => (matched ??= analyzeLu(A, matching.rowOf, budget));
  const outcome = orRefusal(() => {
    const analysis = known ?? analyzeOnDiagonal(A, budget, fronts);
    if (!analysis) return undefined;
    const { entries, multiplications } = analysis.fronts;
    // Exchanging rows may reveal a block triangular form, as in [0 T; Tᵀ 0].
    if (!known && multiplications > COSTLY * A.values.length && matching.rowOf.some((row, j) => row !== j)) {
      const rival = orRefusal(planMatched);
      if (!(rival instanceof Error) && rival.fronts.multiplications < multiplications) return undefined;
    }
    const bytes = plannedBytes(analysis.fronts);
    budget.require(2 * entries, bytes);
    return factorBy(analysis, budget.atMost(MAX_OVERRUN * (bytes + 8 * A.values.length)));
  });
  return outcome && !(outcome instanceof Error) ? outcome : factorBy(planMatched(), budget);
}

/**
 * Elimination adds up the entries of a long row, such as a constraint on all unknowns. At full size they would soon
 * outweigh every pivot, and all would be put off to one dense front.
 */
function withLongRowsDamped(A: Compressed, { rows, columns }: Scaling): Scaling {
  const lengths = new Int32Array(A.rows);
  for (let p = 0; p < A.indexes.length; p++) lengths[A.indexes[p]]++;
  const usual = A.indexes.length / A.rows;
  const damped = rows.slice();
  for (let i = 0; i < A.rows; i++) if (lengths[i] > LONG_ROW * usual) damped[i] -= exponentOf(lengths[i] / usual);
  return { rows: damped, columns };
}
