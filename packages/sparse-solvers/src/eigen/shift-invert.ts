import { NotConvergedError } from '@colt-ts/kernels';
import type { Fronts } from '../analysis/fronts.js';
import { analyzeCholesky, factorCholesky } from '../cholesky/cholesky-factor.js';
import { add, type Compressed, diagonalOf, identity, multiplyTransposed } from '../compressed.js';
import { factorGeneral } from '../direct/choose-square.js';
import { Budget, orRefusal } from '../memory-limit.js';
import { unscaled } from '../scaled-system.js';
import { onCopy } from '../vectors.js';
import { basisSize, type EigenEstimate, type EigenProblem, LanczosSearch } from './lanczos.js';

// The matrices here are symmetric with a 1-norm near 1, so shifts are relative to that.

/** A shift this far from an eigenvalue is clear of the rounding errors of most factorizations. */
const CLEARANCE = 1e-12;
/** A shift that fails is moved this many times as far. */
const RETREAT = 4;
const MAX_RETREATS = 24;
/** The dense kernels of a factorization do about this many multiplications in the time of one in an iteration. */
const KERNEL_SPEEDUP = 4;
/** A shift is improved if this many restarts have not been enough. */
const RESTARTS_PER_SHIFT = 10;

/** What is wanted of a matrix. */
export type EigenRequest = Omit<EigenProblem, 'isInverse' | 'apply'>;

/**
 * Finds the lowest eigenpairs. Plain Lanczos runs for as long as a Cholesky factorization would take, or to the end if
 * the factor is too large. Then it goes on with (A − σ I)⁻¹ for a σ just below the spectrum, which pulls them apart.
 */
export function searchLowest(A: Compressed, request: EigenRequest, maxSteps: number): EigenEstimate {
  const { operation, count } = request;
  const fronts = orRefusal(() => analyzeCholesky(A, new Budget(operation)));
  const stepCost = A.values.length + 2 * A.rows * basisSize(count);
  const plainSteps = fronts instanceof Error ? maxSteps : fronts.multiplications / KERNEL_SPEEDUP / stepCost;
  const plain = new LanczosSearch({ ...request, isInverse: false, apply: (x, y) => multiplyTransposed(A, x, y) });
  let estimate = plain.run(Math.min(maxSteps, Math.ceil(Math.max(plainSteps, basisSize(count)))));
  if (fronts instanceof Error) return estimate;

  let { value: lowest, residual: doubt } = estimate.leading;
  for (
    let allowed = RESTARTS_PER_SHIFT * basisSize(count);
    !estimate.converged && estimate.steps + count <= maxSteps;
    allowed *= 2
  ) {
    const { shift, apply } = invertBelow(A, fronts, shiftsBelow(A, lowest, doubt), operation);
    const { steps } = estimate;
    estimate = new LanczosSearch({ ...request, isInverse: true, apply }).run(Math.min(allowed, maxSteps - steps));
    estimate = { ...estimate, steps: steps + estimate.steps };
    const { value, residual } = estimate.leading;
    [lowest, doubt] = [shift + 1 / value, residual / value / value];
  }
  return estimate;
}

/** Guesses at a shift below the spectrum, from the boldest down, given an upper bound on the lowest eigenvalue. */
function* shiftsBelow(A: Compressed, lowest: number, doubt: number): Generator<number> {
  const floor = gershgorinFloor(A);
  let mayBeSemidefinite = lowest > -CLEARANCE;
  for (let retreat = 0, factor = 1; retreat < MAX_RETREATS; retreat++, factor *= RETREAT) {
    const shift = Math.max(lowest - factor * Math.max(doubt, CLEARANCE), floor - factor * CLEARANCE);
    if (shift < 0 && mayBeSemidefinite) {
      mayBeSemidefinite = false;
      yield* [0, -CLEARANCE];
    }
    yield shift;
  }
}

/** No eigenvalue is below this. */
function gershgorinFloor(A: Compressed): number {
  return diagonalOf(A).reduce((floor, diagonal, j) => {
    let radius = -Math.abs(diagonal);
    for (let p = A.starts[j]; p < A.starts[j + 1]; p++) radius += Math.abs(A.values[p]);
    return Math.min(floor, diagonal - radius);
  }, Infinity);
}

/** A Cholesky factor exists exactly when the shift is below every eigenvalue. */
function invertBelow(
  A: Compressed,
  fronts: Fronts,
  shifts: Iterable<number>,
  operation: string,
): { shift: number; apply: EigenProblem['apply'] } {
  for (const shift of shifts) {
    const system = factorCholesky(shifted(A, shift), fronts, operation);
    if (system) return { shift, apply: onCopy(unscaled(system.factors, system.scaling).solve) };
  }
  throw new NotConvergedError(`${operation}: found no shift below the eigenvalues`, 0);
}

/** Finds the eigenpairs nearest to `target`, from the LU factors of A − σ I for a σ at it or, if that is singular, beside it. */
export function searchNear(A: Compressed, target: number, request: EigenRequest, maxSteps: number): EigenEstimate {
  const budget = new Budget(request.operation);
  for (let retreat = 0, offset = 0; retreat < MAX_RETREATS; retreat++, offset = Math.max(CLEARANCE, RETREAT * offset)) {
    const system = factorGeneral(shifted(A, target - offset), budget);
    if (!system || system.rcond() < CLEARANCE / 100) continue;
    return new LanczosSearch({ ...request, isInverse: true, apply: (x, y) => y.set(system.solve(x)) }).run(maxSteps);
  }
  throw new NotConvergedError(`${request.operation}: found no shift at which the matrix is nonsingular`, 0);
}

function shifted(A: Compressed, shift: number): Compressed {
  return add(1, A, -shift, identity(A.rows));
}
