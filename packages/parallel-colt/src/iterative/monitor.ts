import { checkCount, checkFunction, checkVector, type DoubleMatrix1D, refuse } from '@colt-ts/matrix';
import { checkMember } from '../basics/arguments.js';
import { Norm, normOf } from '../basics/norm.js';
import { IterativeSolverDoubleNotConvergedException, Reason } from './exceptions.js';

/**
 * Hears of each iteration.
 *
 * @category Parallel Colt
 */
export interface DoubleIterationReporter {
  /** Gets the norm of the residual and the number of the iteration, from 0. */
  monitor(residual: number, iteration: number): void;
}

/**
 * The reporter that does nothing.
 *
 * @category Parallel Colt
 */
export class NoDoubleIterationReporter implements DoubleIterationReporter {
  /** Does nothing. */
  monitor(_residual: number, _iteration: number): void {}
}

/**
 * Counts the iterations of a solver, and decides when it stops. A subclass overrides `convergedI`.
 *
 * @category Parallel Colt
 */
export abstract class AbstractDoubleIterationMonitor {
  private iterationCount = 0;
  private lastResidual = 0;
  private reported = -1;
  private maxIterations = 100_000;
  private normType: Norm = Norm.Two;
  private reporter: DoubleIterationReporter = new NoDoubleIterationReporter();

  /** Whether the norm of a residual is small enough. It throws to give up. */
  protected abstract convergedI(residual: number): boolean;

  /** Judges a residual or its norm, and tells the reporter once for each iteration. Throws to give up. */
  converged(r: number | DoubleMatrix1D, _x?: DoubleMatrix1D): boolean {
    if (typeof r !== 'number') checkVector('converged', r);
    this.lastResidual = typeof r === 'number' ? r : normOf(r, this.normType);
    if (this.reported < this.iterationCount) this.reporter.monitor(this.lastResidual, this.iterationCount);
    this.reported = this.iterationCount;
    return this.convergedI(this.lastResidual);
  }

  /** Starts again from iteration 0. */
  setFirst(): void {
    this.iterationCount = 0;
    this.reported = -1;
  }

  /** Whether this is iteration 0. */
  isFirst(): boolean {
    return this.iterationCount === 0;
  }

  /** Counts one iteration. */
  next(): void {
    this.iterationCount++;
  }

  /** The iterations so far. */
  iterations(): number {
    return this.iterationCount;
  }

  /** The norm of the last residual. */
  residual(): number {
    return this.lastResidual;
  }

  /** The most iterations. Default 100,000. */
  getMaxIterations(): number {
    return this.maxIterations;
  }

  /** Sets the most iterations. */
  setMaxIterations(maxIterations: number): void {
    checkCount('setMaxIterations', maxIterations);
    this.maxIterations = maxIterations;
  }

  /** The norm in which residuals are measured. Default `Norm.Two`. */
  getNormType(): Norm {
    return this.normType;
  }

  /** Sets the norm in which residuals are measured. */
  setNormType(type: Norm): void {
    this.normType = checkMember('setNormType', Norm.values(), type);
  }

  /** What hears of each iteration. */
  getIterationReporter(): DoubleIterationReporter {
    return this.reporter;
  }

  /** Sets what hears of each iteration. */
  setIterationReporter(reporter: DoubleIterationReporter): void {
    checkFunction('setIterationReporter', reporter?.monitor);
    this.reporter = reporter;
  }
}

/**
 * Any iteration monitor.
 *
 * @category Parallel Colt
 */
export type DoubleIterationMonitor = Pick<AbstractDoubleIterationMonitor, keyof AbstractDoubleIterationMonitor>;

function checkedTolerance(operation: string, tolerance: number): number {
  return typeof tolerance === 'number' && tolerance >= 0
    ? tolerance
    : refuse(operation, 'a tolerance of at least 0', tolerance);
}

/**
 * Stops when the residual is at most the relative tolerance times the first residual, or at most the absolute
 * tolerance. Gives up at the most iterations, and beyond the divergence tolerance times the first residual.
 *
 * @category Parallel Colt
 */
export class DefaultDoubleIterationMonitor extends AbstractDoubleIterationMonitor {
  private relativeTolerance: number;
  private absoluteTolerance: number;
  private divergenceTolerance: number;
  private firstResidual = 0;

  /** Creates a monitor. The defaults are 100,000 iterations and the tolerances 1e-5, 1e-50 and 1e5. */
  constructor(maxIterations = 100_000, relativeTolerance = 1e-5, absoluteTolerance = 1e-50, divergenceTolerance = 1e5) {
    super();
    const operation = 'new DefaultDoubleIterationMonitor';
    this.setMaxIterations(maxIterations);
    this.relativeTolerance = checkedTolerance(operation, relativeTolerance);
    this.absoluteTolerance = checkedTolerance(operation, absoluteTolerance);
    this.divergenceTolerance = checkedTolerance(operation, divergenceTolerance);
  }

  /** The relative tolerance. */
  getRelativeTolerance(): number {
    return this.relativeTolerance;
  }

  /** Sets the relative tolerance. */
  setRelativeTolerance(tolerance: number): void {
    this.relativeTolerance = checkedTolerance('setRelativeTolerance', tolerance);
  }

  /** The absolute tolerance. */
  getAbsoluteTolerance(): number {
    return this.absoluteTolerance;
  }

  /** Sets the absolute tolerance. */
  setAbsoluteTolerance(tolerance: number): void {
    this.absoluteTolerance = checkedTolerance('setAbsoluteTolerance', tolerance);
  }

  /** The divergence tolerance. */
  getDivergenceTolerance(): number {
    return this.divergenceTolerance;
  }

  /** Sets the divergence tolerance. */
  setDivergenceTolerance(tolerance: number): void {
    this.divergenceTolerance = checkedTolerance('setDivergenceTolerance', tolerance);
  }

  protected convergedI(residual: number): boolean {
    if (this.isFirst()) this.firstResidual = residual;
    const giveUp = (reason: Reason): Error => new IterativeSolverDoubleNotConvergedException(reason, this);
    if (!Number.isFinite(residual)) throw giveUp(Reason.Divergence);
    if (residual <= this.absoluteTolerance || residual <= this.relativeTolerance * this.firstResidual) return true;
    if (residual > this.divergenceTolerance * this.firstResidual) throw giveUp(Reason.Divergence);
    if (this.iterations() >= this.getMaxIterations()) throw giveUp(Reason.Iterations);
    return false;
  }
}
