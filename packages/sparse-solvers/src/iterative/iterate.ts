import {
  cellsFor,
  IllegalArgumentError,
  NotConvergedError,
  powerOfTwoScale,
  type VectorSpace,
  withVectorSpace,
} from '@colt-ts/kernels';
import { checkOptions, DenseDoubleMatrix1D, describe, type DoubleMatrix1D, type DoubleMatrix2D } from '@colt-ts/matrix';
import { checkCount, checkTolerance, firstNonFinite, readFiniteVector } from '../basics/arguments.js';
import { largestMagnitude } from '../basics/vectors.js';
import { type Operator, toInverse, toSquareOperator } from './operator.js';
import type { Product, Resident } from './resident.js';
import { RowBalance } from './row-balance.js';
import type { IterativeOptions, IterativeResult, LinearOperator } from './types.js';

const DEFAULT_TOLERANCE = 1e-8;
/** Every method accepts them all, so that one object can serve several. */
const OPTIONS = ['tolerance', 'maxIterations', 'initialGuess', 'preconditioner', 'onProgress', 'restart'];
/** The run has stagnated once this many restarts in a row have not lowered the residual. */
const MAX_FRUITLESS_RESTARTS = 3;
/** An iterate displaces the best only if its residual is less by this share, lest one that has blown up win by a hair. */
const LEAST_GAIN = 1e-6;

/**
 * The iterations between two restarts. Yields an estimate of the residual's norm after each, and ends when it can do no
 * more. It returns a reason if restarting would not help.
 */
export type Steps = Generator<number, string | undefined, void>;

/** A system in the vector space that it is solved in. */
export interface System {
  readonly space: VectorSpace;
  readonly A: Product;
  /** The inverse of the preconditioner. */
  readonly M?: Product;
  /** Saves x if its last estimate is the best so far. A method calls it before a step that may make x worse. */
  keep(): void;
}

/** A Krylov method at work on a system. */
export interface Run {
  /**
   * Improves x, whose residual is r. May overwrite r, and may put off writing x until it ends or is closed. The vectors
   * that it takes from the space are freed at the next restart.
   */
  steps(x: Float64Array, r: Float64Array, restarts: number): Steps;
  /** Whether an x with the residual r, though r is not small, is a solution to the given tolerance. */
  isOptimal?(r: Float64Array): boolean;
}

/** A Krylov method, as {@link iterate} drives it. */
export interface Method {
  readonly name: string;
  /** The cells that it takes from the space. */
  readonly cells: number;
  /** The rows at the end of A that are not the user's. They get zeros in b, and do not count in the result. */
  readonly addedRows?: number;
  start(system: System, tolerance: number): Run;
}

/** Checks the options that all methods take, and the method's `own`. */
export function checkSolverOptions(name: string, options: IterativeOptions, ...own: string[]): void {
  checkOptions(name, options, [...OPTIONS, ...own]);
}

export function checkCallback(name: string, onProgress: unknown): void {
  if (onProgress != null && typeof onProgress !== 'function') {
    throw new IllegalArgumentError(`${name}: onProgress must be a function, but is ${describe(onProgress)}`);
  }
}

/** Solves a square system by a method whose `steps` take `cells(A)` cells from the space. */
export function iterateSquare(
  name: string,
  matrix: DoubleMatrix2D | LinearOperator,
  b: DoubleMatrix1D | ArrayLike<number>,
  options: IterativeOptions,
  cells: (A: Operator) => number,
  steps: (system: System, x: Float64Array, r: Float64Array, restarts: number) => Steps,
): IterativeResult {
  checkSolverOptions(name, options);
  const A = toSquareOperator(name, matrix);
  const start = (system: System): Run => ({ steps: (x, r, restarts) => steps(system, x, r, restarts) });
  return iterate({ name, cells: cells(A), start }, A, b, options);
}

/**
 * Runs a method until the true residual meets the tolerance. A method's own estimate drifts from the truth, so it only
 * says when to look; if it was wrong, or the method broke down, the method starts again from the true residual.
 * So it does if large rows hide that the others do not hold, to even half the digits asked for.
 */
export function iterate(
  method: Method,
  A: Operator,
  rightSide: DoubleMatrix1D | ArrayLike<number>,
  options: IterativeOptions,
): IterativeResult {
  const { name, addedRows = 0 } = method;
  const { initialGuess, onProgress } = options;
  const M = toInverse(name, A, options.preconditioner);
  const tolerance = checkTolerance(name, options.tolerance ?? DEFAULT_TOLERANCE);
  const cap = checkCount(name, 'maxIterations', options.maxIterations ?? Math.max(1000, 10 * A.columns), 0);
  checkCallback(name, onProgress);
  const b = readFiniteVector(name, 'b', rightSide, A.rows - addedRows);
  const x = initialGuess
    ? readFiniteVector(name, 'initialGuess', initialGuess, A.columns)
    : new Float64Array(A.columns);
  const largest = largestMagnitude(b);
  if (largest === 0) return { x: DenseDoubleMatrix1D.wrap(x.fill(0)), iterations: 0, residual: 0, converged: true };
  // With b near 1, inner products neither overflow nor underflow.
  const task = { method, A, M, given: b, solution: x, scale: powerOfTwoScale(largest), tolerance, cap, onProgress };
  const cells = A.cells + (M?.cells ?? 0) + method.cells + cellsFor(A.rows, 2) + cellsFor(A.columns, 3);
  return withVectorSpace(cells, name, (space) => restartUntilDone(space, task));
}

/** The checked arguments of {@link iterate}. */
interface Task extends Pick<IterativeOptions, 'onProgress'> {
  readonly method: Method;
  readonly A: Operator;
  readonly M?: Resident;
  /** The right-hand side. */
  readonly given: Float64Array;
  /** Holds the initial guess, and gets the result. */
  readonly solution: Float64Array;
  /** What both are multiplied by in the space. */
  readonly scale: number;
  readonly tolerance: number;
  readonly cap: number;
}

function restartUntilDone(space: VectorSpace, task: Task): IterativeResult {
  const { method, given, solution, scale, tolerance, cap, onProgress } = task;
  const { name } = method;
  const { rows, stored } = task.A;
  const [b, r, x] = [space.vector(rows), space.vector(rows), space.copy(solution)];
  b.set(given);
  for (const vector of [b, x]) space.combine(0, vector, scale, vector);
  const normB = space.norm(b);
  const [best, promising] = [new BestIterate(space.copy(x)), new BestIterate(space.copy(x))];
  let estimate = Infinity;
  const A = task.A.load(space);
  const run = method.start({ space, A, M: task.M?.load(space), keep: () => promising.offer(x, estimate) }, tolerance);

  const trueResidual = (candidate: Float64Array): number => {
    A(candidate, r);
    return space.norm(r, space.combine(1, b, -1, r)) / normB;
  };
  // A method that may settle for a least residual weighs the rows as they are given.
  const balance = stored && !run.isOptimal ? new RowBalance(stored, b) : undefined;
  /** The balanced size of r, if that is too large though r meets the tolerance, and else 0. */
  const hiddenIn = (residual: number): number => {
    const balanced = balance && residual <= tolerance ? balance.relative(r) : 0;
    return balanced > Math.max(tolerance, Math.sqrt(tolerance)) ? balanced : 0;
  };
  let iterations = 0;
  let stopped = false;
  /** The result for the iterate whose residual is in r. */
  const resultFor = (iterate: Float64Array, converged: boolean): IterativeResult => {
    space.combine(0, iterate, 1 / scale, iterate);
    solution.set(iterate);
    if (firstNonFinite(solution) >= 0) throw new NotConvergedError(`${name}: the solution overflows`, iterations);
    const residual = space.norm(r.subarray(0, given.length)) / normB;
    return { x: DenseDoubleMatrix1D.wrap(solution), iterations, residual, converged };
  };

  const runUntilRestart = (restarts: number, goal: number): string | undefined => {
    estimate = Infinity;
    const steps = run.steps(x, r, restarts);
    let step = steps.next();
    for (; !step.done; step = steps.next()) {
      estimate = step.value / normB;
      iterations++;
      stopped = onProgress?.(iterations, estimate) === false;
      if (stopped || iterations === cap || !(estimate > goal && estimate < Infinity)) break;
    }
    steps.return(undefined);
    return step.done ? step.value : undefined;
  };

  let failure: string | undefined;
  for (let restarts = 0, fruitless = 0, least = Infinity, leastHidden = Infinity; ; restarts++) {
    const residual = trueResidual(x);
    const hidden = hiddenIn(residual);
    if ((residual <= tolerance && !hidden) || run.isOptimal?.(r)) return resultFor(x, true);
    best.offer(x, residual);
    fruitless = residual < least || (hidden > 0 && hidden < leastHidden) ? 0 : fruitless + 1;
    if (residual < least) least = residual;
    if (hidden) leastHidden = Math.min(leastHidden, hidden);
    if (!(residual < Infinity)) failure ??= 'met NaN or Infinity';
    if (iterations === cap) failure ??= 'reached maxIterations';
    if (fruitless === MAX_FRUITLESS_RESTARTS) failure ??= 'stagnated';
    if (failure || stopped) break;
    if (hidden) balance?.dropSettled(r, tolerance);
    const goal = hidden ? (tolerance * space.norm(r)) / normB / hidden : tolerance;
    failure = space.workspace.scoped(() => runUntilRestart(restarts, goal));
    // What the method has kept is judged now, before the estimates of a later run, which may be false, displace it.
    if (promising.residual < Infinity) best.offer(promising.x, trueResidual(promising.x));
    promising.residual = Infinity;
  }

  const hidden = hiddenIn(trueResidual(best.x));
  const result = resultFor(best.x, best.residual <= tolerance && !hidden);
  if (stopped || result.converged) return result;
  throw new NotConvergedError(
    `${name}: ${failure} after ${iterations} iterations; the best relative residual is ` +
      `${best.residual.toExponential(2)}, and the tolerance is ${tolerance}` +
      (hidden ? `, but with the rows scaled alike it is ${hidden.toExponential(2)}; try a preconditioner` : ''),
    iterations,
    result,
  );
}

/** A copy of the iterate with the least residual so far. */
class BestIterate {
  residual = Infinity;

  constructor(readonly x: Float64Array) {}

  offer(x: Float64Array, residual: number): void {
    if (!(residual < (1 - LEAST_GAIN) * this.residual)) return;
    this.x.set(x);
    this.residual = residual;
  }
}
