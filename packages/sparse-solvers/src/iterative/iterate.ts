import { IllegalArgumentError, NotConvergedError, timesPowerOfTwo } from '@colt-ts/kernels';
import { checkOptions, DenseDoubleMatrix1D, type DoubleMatrix1D } from '@colt-ts/matrix';
import { checkCount, checkTolerance, readFiniteVector } from '../arguments.js';
import { normalizingExponent } from '../scaling.js';
import { combine, largestMagnitude, norm } from '../vectors.js';
import { rowSizes, type SystemOperator } from './operator.js';
import { RowBalance } from './row-balance.js';
import type { IterativeOptions, IterativeResult } from './types.js';

const DEFAULT_TOLERANCE = 1e-8;
/** Every method accepts them all, so that one object can serve several. */
const OPTIONS = ['tolerance', 'maxIterations', 'initialGuess', 'preconditioner', 'onProgress', 'restart'];
/** The run has stagnated once this many restarts in a row have not lowered the residual. */
const MAX_FRUITLESS_RESTARTS = 3;

/**
 * The iterations between two restarts. Yields an estimate of the residual's norm after each, and ends when it can do no
 * more. It returns a reason if restarting would not help.
 */
export type Steps = Generator<number, string | undefined, void>;

/** A Krylov method, as {@link iterate} drives it. */
export interface Method {
  readonly name: string;
  /** Improves x, whose residual is r. May overwrite r, and may put off writing x until it ends or is closed. */
  steps(x: Float64Array, r: Float64Array, restarts: number): Steps;
  /** Whether an x with the residual r, though r is not small, is a solution to the given tolerance. */
  isOptimal?(r: Float64Array): boolean;
}

/** The options' tolerance, checked. */
export function toleranceOf(operation: string, options: IterativeOptions): number {
  return checkTolerance(operation, options.tolerance ?? DEFAULT_TOLERANCE);
}

/**
 * Runs a method until the true residual meets the tolerance. A method's own estimate drifts from the truth, so it only
 * says when to look; if it was wrong, or the method broke down, the method starts again from the true residual.
 * So it does if large rows hide that the others do not hold, to even half the digits asked for.
 */
export function iterate(
  method: Method,
  A: SystemOperator,
  rightSide: DoubleMatrix1D | ArrayLike<number>,
  options: IterativeOptions,
): IterativeResult {
  const { name } = method;
  checkOptions(name, options, OPTIONS);
  const { initialGuess, onProgress } = options;
  const tolerance = toleranceOf(name, options);
  const cap = checkCount(name, 'maxIterations', options.maxIterations ?? Math.max(1000, 10 * A.columns), 0);
  if (onProgress != null && typeof onProgress !== 'function') {
    throw new IllegalArgumentError(`${name}: onProgress must be a function, but is ${String(onProgress)}`);
  }
  const b = readFiniteVector(name, 'b', rightSide, A.rows);
  const x = initialGuess
    ? readFiniteVector(name, 'initialGuess', initialGuess, A.columns)
    : new Float64Array(A.columns);

  // With b near 1, inner products neither overflow nor underflow.
  const exponent = normalizingExponent(largestMagnitude(b));
  rescale(b, exponent);
  rescale(x, exponent);
  const normB = norm(b);
  if (normB === 0) return { x: DenseDoubleMatrix1D.wrap(x.fill(0)), iterations: 0, residual: 0, converged: true };

  const r = new Float64Array(A.rows);
  const trueResidual = (candidate: Float64Array): number => {
    A.apply(candidate, r);
    combine(1, b, -1, r);
    return norm(r) / normB;
  };
  // A method that may settle for a least residual weighs the rows as they are given.
  const sizes = method.isOptimal ? undefined : A[rowSizes]?.();
  const balance = sizes && new RowBalance(sizes, b);
  /** The balanced size of r, if that is too large though r meets the tolerance, and else 0. */
  const hiddenIn = (residual: number): number => {
    const balanced = balance && residual <= tolerance ? balance.relative(r) : 0;
    return balanced > Math.max(tolerance, Math.sqrt(tolerance)) ? balanced : 0;
  };
  let iterations = 0;
  let stopped = false;
  const resultFor = (solution: Float64Array, residual: number, converged: boolean): IterativeResult => {
    rescale(solution, -exponent);
    if (largestMagnitude(solution) < Infinity) {
      return { x: DenseDoubleMatrix1D.wrap(solution), iterations, residual, converged };
    }
    throw new NotConvergedError(`${name}: the solution overflows`, iterations);
  };

  const best = new BestIterate(x);
  const promising = new BestIterate(x);
  const runUntilRestart = (restarts: number, goal: number): string | undefined => {
    const steps = method.steps(x, r, restarts);
    let step = steps.next();
    for (; !step.done; step = steps.next()) {
      const estimate = step.value / normB;
      promising.offer(x, estimate);
      iterations++;
      stopped = onProgress?.(iterations, estimate) === false;
      if (stopped || iterations === cap || !(estimate > goal && estimate < Infinity)) break;
    }
    steps.return(undefined);
    return step.done ? step.value : undefined;
  };

  let failure: string | undefined;
  for (let restarts = 0, fruitless = 0, leastHidden = Infinity; ; restarts++) {
    const residual = trueResidual(x);
    const hidden = hiddenIn(residual);
    if ((residual <= tolerance && !hidden) || method.isOptimal?.(r)) return resultFor(x, residual, true);
    fruitless = best.offer(x, residual) || (hidden > 0 && hidden < leastHidden) ? 0 : fruitless + 1;
    if (hidden) leastHidden = Math.min(leastHidden, hidden);
    if (!(residual < Infinity)) failure ??= 'met NaN or Infinity';
    if (iterations === cap) failure ??= 'reached maxIterations';
    if (fruitless === MAX_FRUITLESS_RESTARTS) failure ??= 'stagnated';
    if (failure || stopped) break;
    if (hidden) balance?.dropSettled(r, tolerance);
    failure = runUntilRestart(restarts, hidden ? (tolerance * norm(r)) / normB / hidden : tolerance);
  }

  best.offer(promising.x, trueResidual(promising.x));
  const hidden = best.residual <= tolerance && hiddenIn(trueResidual(best.x));
  const result = resultFor(best.x, best.residual, best.residual <= tolerance && !hidden);
  if (stopped || result.converged) return result;
  throw new NotConvergedError(
    `${name}: ${failure} after ${iterations} iterations; the best relative residual is ` +
      `${best.residual.toExponential(2)}, and the tolerance is ${tolerance}` +
      (hidden ? `, but with the rows scaled alike it is ${hidden.toExponential(2)}; try a preconditioner` : ''),
    iterations,
    result,
  );
}

function rescale(x: Float64Array, exponent: number): void {
  for (let i = 0; i < x.length; i++) x[i] = timesPowerOfTwo(x[i], exponent);
}

/** A copy of the iterate with the least residual so far. */
class BestIterate {
  readonly x: Float64Array;
  residual = Infinity;

  constructor(start: Float64Array) {
    this.x = start.slice();
  }

  offer(x: Float64Array, residual: number): boolean {
    if (!(residual < this.residual)) return false;
    this.x.set(x);
    this.residual = residual;
    return true;
  }
}
