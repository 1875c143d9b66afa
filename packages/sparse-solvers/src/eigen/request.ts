import { IllegalArgumentError } from '@colt-ts/kernels';
import { checkOptions } from '@colt-ts/matrix';
import { checkCount, checkTolerance } from '../basics/arguments.js';
import { checkCallback } from '../iterative/iterate.js';
import type { Mass } from './mass.js';

const DEFAULT_TOLERANCE = 1e-10;
const DEFAULT_MAX_ITERATIONS = 100_000;

/**
 * What {@link symmetricEigenpairs} and {@link truncatedSvd} both accept.
 *
 * @category Iterative solvers
 */
export interface SpectrumOptions {
  /**
   * The residual of each vector to reach, relative to its value, besides the rounding errors of the cells of A that it
   * meets. Default 1e-10.
   */
  tolerance?: number;
  /** The cap on products with A and solves with it. Default 100,000. */
  maxIterations?: number;
  /**
   * Called every few iterations with the largest relative residual of the vectors in work, which rises when the search
   * turns to others. Return `false` to stop it, with a {@link NotConvergedError} that holds the best result so far.
   */
  onProgress?: (iteration: number, residual: number) => unknown;
}

/** What is wanted of a symmetric matrix. */
export interface EigenRequest {
  readonly operation: string;
  readonly order: number;
  readonly count: number;
  readonly tolerance: number;
  readonly progress: Progress;
  readonly mass?: Mass;
}

/** Counts the steps of all searches for one request, and tells the user. */
export class Progress {
  /** Whether the user has had enough. */
  stopped = false;
  private steps = 0;

  constructor(private readonly listener: SpectrumOptions['onProgress']) {}

  report(moreSteps: number, residual: number): void {
    const { listener } = this;
    this.stopped ||= listener?.((this.steps += moreSteps), residual) === false;
  }
}

/** Checks k and the options, which may have the caller's `own` too. Returns the request, and the cap on its steps. */
export function readRequest(
  operation: string,
  { rows, columns }: { rows: number; columns: number },
  k: number,
  options: SpectrumOptions,
  ...own: string[]
): [EigenRequest, number] {
  checkOptions(operation, options, [...own, 'tolerance', 'maxIterations', 'onProgress']);
  const tolerance = checkTolerance(operation, options.tolerance ?? DEFAULT_TOLERANCE);
  const cap = checkCount(operation, 'maxIterations', options.maxIterations ?? DEFAULT_MAX_ITERATIONS, 1);
  checkCallback(operation, options.onProgress);
  const order = Math.min(rows, columns);
  if (checkCount(operation, 'k', k, 0) > order) {
    throw new IllegalArgumentError(`${operation}: k is ${k}, but the matrix is only ${rows} x ${columns}`);
  }
  return [{ operation, order, count: k, tolerance, progress: new Progress(options.onProgress) }, cap];
}
