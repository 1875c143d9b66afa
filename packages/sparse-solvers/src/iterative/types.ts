import type { DenseDoubleMatrix1D, DoubleMatrix1D } from '@colt-ts/matrix';

/**
 * A matrix known only by its products. The methods must fill all of `y`, leave `x` as it is, and keep neither.
 *
 * @example
 * ```ts
 * const doubling = {
 *   rows: 2,
 *   columns: 2,
 *   apply: (x: Float64Array, y: Float64Array) => x.forEach((value, i) => (y[i] = 2 * value)),
 * };
 * conjugateGradient(doubling, [2, 4]).x; // => [1, 2]
 * ```
 * @category Iterative solvers
 */
export interface LinearOperator {
  /** The length of A x. */
  readonly rows: number;
  /** The length of x. */
  readonly columns: number;
  /** Writes A x to y. */
  apply(x: Float64Array, y: Float64Array): void;
  /** Writes Aᵀ x to y. Only {@link lsqr} and {@link truncatedSvd} need it. */
  applyTransposed?(x: Float64Array, y: Float64Array): void;
}

/**
 * A cheap stand-in M for a matrix, which speeds up an iteration. The methods must fill all of `z` and leave `r` as it is.
 *
 * @category Iterative solvers
 */
export interface Preconditioner {
  /** The order of M. If given, it is checked against the columns of the matrix. */
  readonly size?: number;
  /** Writes M⁻¹ r to z. */
  solve(r: Float64Array, z: Float64Array): void;
  /** Writes M⁻ᵀ r to z. Only {@link lsqr} needs it. */
  solveTransposed?(r: Float64Array, z: Float64Array): void;
}

/**
 * What every iterative solver accepts.
 *
 * @category Iterative solvers
 */
export interface IterativeOptions {
  /**
   * The relative residual ‖b − A x‖ / ‖b‖ to reach, in the Euclidean norm. Default 1e-8. Lest a few huge rows hide the
   * rest, the square solvers also hold a stored matrix to the root of this with its rows scaled to equal size.
   */
  tolerance?: number;
  /** The cap on iterations. Default 10 times the number of unknowns, and at least 1000. */
  maxIterations?: number;
  /** Where to start. It is not changed. Default zero. */
  initialGuess?: DoubleMatrix1D | ArrayLike<number>;
  /** Default none. It changes neither the meaning of `tolerance` nor the residuals reported. */
  preconditioner?: Preconditioner;
  /** Called after each iteration with an estimate of the relative residual. Return `false` to stop the run. */
  onProgress?: (iteration: number, residual: number) => unknown;
}

/**
 * What {@link gmres} accepts.
 *
 * @category Iterative solvers
 */
export interface GmresOptions extends IterativeOptions {
  /** The iterations between restarts. Each keeps one vector. Default 30. */
  restart?: number;
}

/**
 * What {@link lsqr} accepts.
 *
 * @category Iterative solvers
 */
export interface LsqrOptions extends IterativeOptions {
  /** Minimizes ‖b − A x‖² + damp² ‖x‖² instead, which is ridge regression. Default 0. */
  damp?: number;
}

/**
 * What {@link incompleteLU} accepts. With neither option, the factors have entries only where A has them.
 *
 * @category Iterative solvers
 */
export interface IncompleteLUOptions {
  /** An entry below this share of the length of its row is dropped, once A is equilibrated. Default 1e-4. */
  dropTolerance?: number;
  /** The factors hold at most this many times the non-zeros of A. At least 1, or Infinity. Default 10. */
  fill?: number;
}

/**
 * The outcome of an iterative solver, and the `best` of the {@link NotConvergedError} that it throws.
 *
 * @category Iterative solvers
 */
export interface IterativeResult {
  /** The solution, or the best iterate if not `converged`. */
  x: DenseDoubleMatrix1D;
  /** The iterations performed. */
  iterations: number;
  /** ‖b − A x‖ / ‖b‖, computed afresh from x; 0 if b is zero. */
  residual: number;
  /** Whether the tolerance was met. A solver returns `false` here only when `onProgress` stopped it. */
  converged: boolean;
}
