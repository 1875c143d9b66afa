import { NotConvergedError } from '@colt-ts/kernels';
import { Algebra } from '@colt-ts/linalg';
import {
  checkFunction,
  checkSameShape,
  checkSquareMatrix,
  checkVector,
  DenseDoubleMatrix1D,
  type DoubleMatrix1D,
  type DoubleMatrix2D,
  Functions as F,
  refuse,
} from '@colt-ts/matrix';
import {
  bicgstab,
  conjugateGradient,
  gmres,
  type IterativeOptions,
  type IterativeResult,
} from '@colt-ts/sparse-solvers';
import { IterativeSolverDoubleNotConvergedException, Reason } from './exceptions.js';
import { DefaultDoubleIterationMonitor, type DoubleIterationMonitor } from './monitor.js';
import { asPreconditioner, DoubleIdentity, type DoublePreconditioner } from './preconditioners.js';

/** The monitor decides when to stop, so a method gets limits that it does not reach first. */
const NO_LIMITS = { tolerance: Number.EPSILON, maxIterations: Number.MAX_SAFE_INTEGER };

/**
 * What the iterative solvers share: a monitor, a preconditioner, and a `solve` that overwrites its starting point.
 *
 * @example
 * ```ts
 * const A = new SparseRCDoubleMatrix2D([[4, 1], [1, 3]]);
 * const x = new DenseDoubleMatrix1D(2);
 * const solver = new DoubleCG(x);
 * solver.setPreconditioner(new DoubleICC(2));
 * solver.getPreconditioner().setMatrix(A);
 * solver.solve(A, new DenseDoubleMatrix1D([6, 7]), x);
 * x; // => [1, 2]
 * solver.getIterationMonitor().iterations(); // => 1
 * ```
 * @category Parallel Colt
 */
export abstract class AbstractDoubleIterativeSolver {
  private monitor: DoubleIterationMonitor = new DefaultDoubleIterationMonitor();
  private preconditioner: DoublePreconditioner = new DoubleIdentity();

  /** Creates a solver. Parallel Colt copies `template` for its work vectors; here it is not needed. */
  constructor(template?: DoubleMatrix1D) {
    if (template !== undefined) checkVector('new solver', template);
  }

  /** Runs the method from zero. */
  protected abstract runMethod(A: DoubleMatrix2D, b: DoubleMatrix1D, options: IterativeOptions): IterativeResult;

  /** What decides when to stop. At first it is a {@link DefaultDoubleIterationMonitor}. */
  getIterationMonitor(): DoubleIterationMonitor {
    return this.monitor;
  }

  /** Sets what decides when to stop. */
  setIterationMonitor(monitor: DoubleIterationMonitor): void {
    checkFunction('setIterationMonitor', monitor?.converged);
    this.monitor = monitor;
  }

  /** The preconditioner. At first it is a {@link DoubleIdentity}. */
  getPreconditioner(): DoublePreconditioner {
    return this.preconditioner;
  }

  /** Sets the preconditioner. Call its `setMatrix` before solving. */
  setPreconditioner(preconditioner: DoublePreconditioner): void {
    if (typeof preconditioner?.setMatrix !== 'function' || typeof preconditioner.apply !== 'function') {
      refuse('setPreconditioner', 'a DoublePreconditioner', preconditioner);
    }
    this.preconditioner = preconditioner;
  }

  /**
   * Improves x in place until the monitor accepts the residual of A x = b, and returns it.
   *
   * @throws {@link IterativeSolverDoubleNotConvergedException} with the best iterate left in x.
   */
  solve<Vector extends DoubleMatrix1D>(A: DoubleMatrix2D, b: DoubleMatrix1D, x: Vector): Vector {
    checkSquareMatrix('solve', A);
    for (const vector of [b, x]) {
      checkVector('solve', vector);
      checkSameShape('solve', [A.rows()], [vector.size()]);
    }
    const monitor = this.monitor;
    // Tolerances are relative to the first residual. Keeping the correction apart from x lets them be met from any start.
    const first = residualOf(A, b, x);
    const correction = first.like();
    try {
      monitor.setFirst();
      // A method's estimates say when to look; only a residual that is computed afresh ends the loop.
      for (let r = first, previous = Infinity; !monitor.converged(r); r = residualOf(A, first, correction)) {
        const length = Algebra.DEFAULT.norm2(r);
        if (!(length < previous)) throw new IterativeSolverDoubleNotConvergedException(Reason.Breakdown, monitor);
        previous = length;
        this.addCorrection(A, r, correction);
      }
    } finally {
      x.assign(correction, F.plus);
    }
    return x;
  }

  /** Adds to `correction` what the method finds for the residual r before the monitor stops it. */
  private addCorrection(A: DoubleMatrix2D, r: DoubleMatrix1D, correction: DoubleMatrix1D): void {
    const monitor = this.monitor;
    const start = monitor.residual();
    // Thrown through the method, the monitor's verdict would lose the iterate.
    const verdicts: unknown[] = [];
    const onProgress = (_: number, relativeResidual: number): boolean => {
      monitor.next();
      try {
        return !monitor.converged(start * relativeResidual);
      } catch (verdict) {
        verdicts.push(verdict);
        return false;
      }
    };
    const options = { ...NO_LIMITS, onProgress, preconditioner: asPreconditioner(this.preconditioner) };
    correction.assign(bestOf(() => this.runMethod(A, r, options)).x, F.plus);
    if (verdicts.length > 0) throw verdicts[0];
  }
}

function residualOf(A: DoubleMatrix2D, b: DoubleMatrix1D, x: DoubleMatrix1D): DoubleMatrix1D {
  return A.zMult(x, DenseDoubleMatrix1D.from(b), -1, 1, false);
}

function bestOf(method: () => IterativeResult): IterativeResult {
  try {
    return method();
  } catch (error) {
    if (error instanceof NotConvergedError && error.best) return error.best as IterativeResult;
    throw error;
  }
}

/**
 * Any iterative solver.
 *
 * @category Parallel Colt
 */
export type DoubleIterativeSolver = AbstractDoubleIterativeSolver;

/**
 * Conjugate gradients, for a symmetric definite matrix.
 *
 * @category Parallel Colt
 */
export class DoubleCG extends AbstractDoubleIterativeSolver {
  protected runMethod(A: DoubleMatrix2D, b: DoubleMatrix1D, options: IterativeOptions): IterativeResult {
    return conjugateGradient(A, b, options);
  }
}

/**
 * BiCGSTAB, for any square matrix.
 *
 * @category Parallel Colt
 */
export class DoubleBiCGstab extends AbstractDoubleIterativeSolver {
  protected runMethod(A: DoubleMatrix2D, b: DoubleMatrix1D, options: IterativeOptions): IterativeResult {
    return bicgstab(A, b, options);
  }
}

/**
 * Restarted GMRES, for any square matrix.
 *
 * @category Parallel Colt
 */
export class DoubleGMRES extends AbstractDoubleIterativeSolver {
  private restart!: number;

  /** Creates a solver that restarts after `restart` iterations. Default 30. */
  constructor(template?: DoubleMatrix1D, restart = 30) {
    super(template);
    this.setRestart(restart);
  }

  /** Sets the iterations between restarts. */
  setRestart(restart: number): void {
    if (!Number.isInteger(restart) || restart < 1) refuse('setRestart', 'a positive integer', restart);
    this.restart = restart;
  }

  protected runMethod(A: DoubleMatrix2D, b: DoubleMatrix1D, options: IterativeOptions): IterativeResult {
    return gmres(A, b, { ...options, restart: this.restart });
  }
}
