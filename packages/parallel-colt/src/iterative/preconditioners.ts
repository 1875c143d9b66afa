import { ArithmeticError } from '@colt-ts/kernels';
import {
  checkCount,
  checkNumber,
  checkSameShape,
  checkSquareMatrix,
  checkVector,
  DenseDoubleMatrix1D,
  type DoubleMatrix1D,
  type DoubleMatrix2D,
  Functions as F,
  RCDoubleMatrix2D,
  refuse,
} from '@colt-ts/matrix';
import {
  diagonalPreconditioner,
  incompleteCholesky,
  incompleteLU,
  multigrid,
  type Preconditioner,
} from '@colt-ts/sparse-solvers';

/**
 * A cheap stand-in M for a matrix.
 *
 * @category Parallel Colt
 */
export interface DoublePreconditioner {
  /** Makes M for A. */
  setMatrix(A: DoubleMatrix2D): void;
  /** Writes M⁻¹ b to x, or to a new vector if x is null, and returns it. */
  apply(b: DoubleMatrix1D, x: DoubleMatrix1D | null): DoubleMatrix1D;
  /** The same with M⁻ᵀ. */
  transApply(b: DoubleMatrix1D, x: DoubleMatrix1D | null): DoubleMatrix1D;
}

/** M as the solvers of the main entry point take it. */
export function asPreconditioner(M: DoublePreconditioner): Preconditioner | undefined {
  if (M.constructor === DoubleIdentity) return undefined;
  return {
    solve(r, z) {
      const x = DenseDoubleMatrix1D.wrap(z);
      const result = M.apply(DenseDoubleMatrix1D.wrap(r), x);
      if (result !== x) x.assign(result);
    },
  };
}

/**
 * No preconditioning.
 *
 * @category Parallel Colt
 */
export class DoubleIdentity implements DoublePreconditioner {
  /** Does nothing, since M is I for every matrix. */
  setMatrix(_A: DoubleMatrix2D): void {}

  /** Copies b to x, or to a new vector. */
  apply(b: DoubleMatrix1D, x?: DoubleMatrix1D | null): DoubleMatrix1D {
    checkVector('apply', b);
    return (x ?? b.like()).assign(b);
  }

  /** The same as `apply`. */
  transApply(b: DoubleMatrix1D, x?: DoubleMatrix1D | null): DoubleMatrix1D {
    return this.apply(b, x);
  }
}

/**
 * What the preconditioners that are made from a matrix share.
 *
 * @category Parallel Colt
 */
export abstract class AbstractDoublePreconditioner implements DoublePreconditioner {
  private readonly size?: number;
  private inverseOfM?: Required<Preconditioner>;
  private workCells = new Float64Array(0);

  /** Creates a preconditioner for matrices of order `size`. It can be applied after `setMatrix`. */
  constructor(size?: number) {
    if (size !== undefined) checkCount('new preconditioner', size);
    this.size = size;
  }

  /** Makes M for a square matrix of the right order. */
  protected abstract make(A: DoubleMatrix2D): Required<Preconditioner>;

  /** Makes M from a copy of A, which may have any storage. */
  setMatrix(A: DoubleMatrix2D): void {
    checkSquareMatrix('setMatrix', A);
    if (this.size !== undefined) checkSameShape('setMatrix', [this.size, this.size], [A.rows(), A.columns()]);
    this.inverseOfM = this.make(A);
    this.workCells = new Float64Array(2 * A.rows());
  }

  /** Writes M⁻¹ b to x, or to a new vector, and returns it. */
  apply(b: DoubleMatrix1D, x?: DoubleMatrix1D | null): DoubleMatrix1D {
    return this.applyEither('apply', b, x);
  }

  /** The same with M⁻ᵀ. */
  transApply(b: DoubleMatrix1D, x?: DoubleMatrix1D | null): DoubleMatrix1D {
    return this.applyEither('transApply', b, x);
  }

  private applyEither(operation: 'apply' | 'transApply', b: DoubleMatrix1D, x?: DoubleMatrix1D | null): DoubleMatrix1D {
    const M = this.inverseOfM;
    if (!M) throw new ArithmeticError(`${operation}: the preconditioner has no matrix; call setMatrix(A) first`);
    for (const vector of [b, x ?? b]) {
      checkVector(operation, vector);
      checkSameShape(operation, [M.size], [vector.size()]);
    }
    const [given, result] = [this.workCells.subarray(0, M.size), this.workCells.subarray(M.size)];
    DenseDoubleMatrix1D.wrap(given).assign(b);
    if (operation === 'apply') M.solve(given, result);
    else M.solveTransposed(given, result);
    return (x ?? b.like()).assign(DenseDoubleMatrix1D.wrap(result));
  }
}

/**
 * The diagonal of the matrix, as `diagonalPreconditioner` takes it.
 *
 * @category Parallel Colt
 */
export class DoubleDiagonal extends AbstractDoublePreconditioner {
  protected make(A: DoubleMatrix2D): Required<Preconditioner> {
    return diagonalPreconditioner(A);
  }
}

/**
 * Incomplete Cholesky without fill, as `incompleteCholesky` makes it.
 *
 * @category Parallel Colt
 */
export class DoubleICC extends AbstractDoublePreconditioner {
  protected make(A: DoubleMatrix2D): Required<Preconditioner> {
    return incompleteCholesky(A);
  }
}

/**
 * Incomplete LU without fill, as `incompleteLU` makes it.
 *
 * @category Parallel Colt
 */
export class DoubleILU extends AbstractDoublePreconditioner {
  protected make(A: DoubleMatrix2D): Required<Preconditioner> {
    return incompleteLU(A);
  }
}

/**
 * Incomplete LU that keeps the large entries wherever they fall, as `incompleteLU` makes it with a `dropTolerance`.
 *
 * @category Parallel Colt
 */
export class DoubleILUT extends AbstractDoublePreconditioner {
  /**
   * Creates a preconditioner that drops entries below `dropTolerance` times the length of their row. Beyond the non-zeros of A,
   * each factor may have `extraPerRow` in a row on average.
   */
  constructor(
    size: number,
    private readonly dropTolerance = 1e-6,
    private readonly extraPerRow = 25,
  ) {
    super(size);
    if (typeof dropTolerance !== 'number' || !(dropTolerance >= 0 && dropTolerance <= 1)) {
      refuse('new DoubleILUT', 'a drop tolerance from 0 to 1', dropTolerance);
    }
    checkCount('new DoubleILUT', extraPerRow);
  }

  protected make(A: DoubleMatrix2D): Required<Preconditioner> {
    const fill = 1 + (2 * this.extraPerRow * A.rows()) / (A.cardinality() || 1);
    return incompleteLU(A, { dropTolerance: this.dropTolerance, fill });
  }
}

/**
 * Algebraic multigrid, as `multigrid` makes it for the symmetric part of A, which must be positive definite or
 * semidefinite.
 *
 * @category Parallel Colt
 */
export class DoubleAMG extends AbstractDoublePreconditioner {
  /** Creates a preconditioner. Parallel Colt's 7 or 9 settings are accepted, but the cycle chooses its own. */
  constructor(...settings: number[]) {
    super();
    if (![0, 7, 9].includes(settings.length)) refuse('new DoubleAMG', '0, 7 or 9 settings', settings);
    for (const setting of settings) checkNumber('new DoubleAMG', setting);
  }

  protected make(A: DoubleMatrix2D): Required<Preconditioner> {
    return multigrid(RCDoubleMatrix2D.from(A).assign(F.mult(0.5)).assign(A.viewDice(), F.plusMult(0.5)));
  }
}
