import { exponentOf } from '@colt-ts/kernels';
import type { Compressed } from '../compressed.js';
import type { Budget } from '../memory-limit.js';
import { ScaledSystem } from '../scaled-system.js';
import { matchLargeEntries } from '../ordering/matching.js';
import { scaleMatrix, type Scaling } from '../scaling.js';
import { analyzeLu, type LuAnalysis } from './lu-analysis.js';
import type { LuFactors } from './lu-factors.js';
import { multifrontalLu } from './multifrontal-lu.js';

export const DEFAULT_PIVOT_THRESHOLD = 0.1;

/** Scaled entries start near 1. Beyond this size their rounding errors are too large for refinement to be sure of. */
export const MAX_GROWTH = 1e8;

/** A row is long with this many times the mean number of entries. */
const LONG_ROW = 8;

/** What {@link factorLu} found. The system is missing if A is singular, and the analysis too if structurally so. */
export interface LuOutcome {
  readonly analysis?: LuAnalysis;
  readonly system?: ScaledSystem<LuFactors>;
  /** The scaling that was tried, if the system is missing because even partial pivoting was unstable. */
  readonly unstableUnder?: Scaling;
}

/** Scales and factors the square matrix A, with the analysis of a pattern that covers it if there is one. */
export function factorLu(A: Compressed, threshold: number, budget: Budget, analysis?: LuAnalysis): LuOutcome {
  const matching = matchLargeEntries(A);
  if (!matching) return { analysis };
  analysis ??= analyzeLu(A, matching.rowOf, budget);
  const scaling = withLongRowsDamped(A, matching.scaling);
  const scaled = scaleMatrix(A, scaling);
  let { factors, growth } = multifrontalLu(scaled, analysis, threshold, budget);
  if (threshold < 1 && !(growth <= MAX_GROWTH)) ({ factors, growth } = multifrontalLu(scaled, analysis, 1, budget));
  if (!(growth <= MAX_GROWTH)) return { analysis, unstableUnder: matching.scaling };
  return { analysis, system: factors && new ScaledSystem(A, scaling, scaled, factors, matching.scaling) };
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
