import { NotConvergedError } from '@colt-ts/kernels';
import { checkFunction } from '@colt-ts/matrix';
import { checkMember } from '../basics/arguments.js';
import type { DoubleIterationMonitor } from './monitor.js';

/**
 * Why an iteration was given up.
 *
 * @category Parallel Colt
 */
export type Reason = 'Iterations' | 'Divergence' | 'Breakdown';

/**
 * The reasons for which an iteration is given up.
 *
 * @category Parallel Colt
 */
export const Reason = {
  /** It reached the monitor's limit. */
  Iterations: 'Iterations',
  /** The residual grew beyond the divergence tolerance, or is not finite. */
  Divergence: 'Divergence',
  /** The method can lower the residual no further. */
  Breakdown: 'Breakdown',
  /** All three. */
  values: (): Reason[] => ['Iterations', 'Divergence', 'Breakdown'],
  /** The one with this name. */
  valueOf: (name: string): Reason => checkMember('valueOf', Reason.values(), name),
} as const;

/**
 * A `NotConvergedError` with a reason.
 *
 * @category Parallel Colt
 */
export class DoubleNotConvergedException extends NotConvergedError {
  /** The reasons. */
  static readonly Reason: typeof Reason = Reason;

  private readonly reason: Reason;

  /** Creates the error. */
  constructor(reason: Reason, message: string = reason, iterations = 0) {
    super(message, iterations);
    this.reason = checkMember('new DoubleNotConvergedException', Reason.values(), reason);
  }

  /** Why the iteration was given up. */
  getReason(): Reason {
    return this.reason;
  }
}

/**
 * What an iterative solver throws when it does not converge.
 *
 * @category Parallel Colt
 */
export class IterativeSolverDoubleNotConvergedException extends DoubleNotConvergedException {
  private readonly lastResidual: number;

  /** Creates the error from the state of the monitor. */
  constructor(reason: Reason, monitor: DoubleIterationMonitor);
  /** The same, with a message. */
  constructor(reason: Reason, message: string, monitor: DoubleIterationMonitor);
  constructor(reason: Reason, second: string | DoubleIterationMonitor, third?: DoubleIterationMonitor) {
    const monitor = third ?? (second as DoubleIterationMonitor);
    checkFunction('new IterativeSolverDoubleNotConvergedException', monitor?.residual);
    const state = `solve: not converged (${reason}) after ${monitor.iterations()} iterations, at the residual ${monitor.residual()}`;
    super(reason, typeof second === 'string' ? second : state, monitor.iterations());
    this.lastResidual = monitor.residual();
  }

  /** The iterations performed. */
  getIterations(): number {
    return this.iterations;
  }

  /** The norm of the last residual. */
  getResidual(): number {
    return this.lastResidual;
  }
}
