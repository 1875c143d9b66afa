import type { Fronts } from '../analysis/fronts.js';
import { analyzeCholesky, factorCholesky } from '../cholesky/cholesky-factor.js';
import { type Compressed, diagonalOf } from '../basics/compressed.js';
import { DEFAULT_PIVOT_THRESHOLD, factorLu } from '../lu/lu-factor.js';
import { analyzeLeastSquares } from '../qr/least-squares.js';
import { multifrontalQr } from '../qr/multifrontal-qr.js';
import { scaleMatrix } from '../basics/scaling.js';
import { symmetrized } from '../basics/symmetry.js';
import type { Budget } from '../basics/memory-limit.js';
import { ScaledSystem } from '../factors/scaled-system.js';
import { triangularSystem } from './triangular-system.js';
import { tridiagonalSystem, isTridiagonal } from './tridiagonal-system.js';

/** Hears what a long job starts on next. */
export type StageListener = (stage: string) => void;

/** Factors a finite square matrix by the cheapest method that is stable for it. Undefined if a pivot is zero. */
export function factorSquare(A: Compressed, budget: Budget, onStage?: StageListener): ScaledSystem | undefined {
  // If it looks singular, LU has the last word, as it finds a better scaling.
  const system = isTridiagonal(A) ? tridiagonalSystem(A) : triangularSystem(A);
  if (system?.isNonsingular()) return system;
  const symmetric = diagonalOf(A).every((value) => value > 0) && symmetrized(A);
  if (!symmetric) return factorGeneral(A, budget, onStage);
  onStage?.('ordering');
  const fronts = analyzeCholesky(symmetric, budget);
  onStage?.('factoring by sparse Cholesky');
  return (
    factorCholesky(symmetric, fronts, budget.operation)?.standingFor(A) ??
    factorGeneral(A, budget, onStage, symmetric === A ? fronts : undefined)
  );
}

/** LU, or QR for the rare matrix on which even partial pivoting is unstable. */
export function factorGeneral(
  A: Compressed,
  budget: Budget,
  onStage?: StageListener,
  fronts?: Fronts,
): ScaledSystem | undefined {
  onStage?.('factoring by sparse LU');
  const { system, unstableUnder: scaling } = factorLu(A, DEFAULT_PIVOT_THRESHOLD, budget, undefined, fronts);
  if (!scaling) return system;
  onStage?.('factoring by sparse QR');
  const scaled = scaleMatrix(A, scaling);
  const factors = multifrontalQr(scaled, analyzeLeastSquares(A, budget), budget);
  return factors.rank < A.columns ? undefined : new ScaledSystem(A, scaling, scaled, factors);
}
