import { type Compressed, multiplyVector, transpose } from '../compressed.js';
import type { Budget } from '../memory-limit.js';
import { centeringShift } from '../scaled-system.js';
import { orderColumns } from '../ordering/minimum-degree.js';
import { normalizingExponent, scaleMatrix, scaleVector, type Scaling } from '../scaling.js';
import { combine, norm } from '../vectors.js';
import { analyzeQr, type QrAnalysis } from './qr-analysis.js';
import type { QrFactors } from './qr-factors.js';
import { rankRevealingQr } from './rank-revealing-qr.js';
import { rowSpaceProjector } from './row-space.js';

const MAX_REFINEMENTS = 3;

/** A, or Aᵀ if A is wide. */
export function tallForm(A: Compressed): Compressed {
  return A.rows < A.columns ? transpose(A) : A;
}

/** Orders the columns of the tall form of A and plans its factorization. */
export function analyzeLeastSquares(A: Compressed, budget: Budget): QrAnalysis {
  const T = tallForm(A);
  return analyzeQr(T, orderColumns(T, budget.largestFront), budget);
}

/** The pseudoinverse of a matrix of any shape and rank, from the QR factors of its tall form T with scaled columns. */
export class LeastSquares {
  readonly method = 'sparse QR';
  readonly isWide: boolean;
  readonly scaling: Scaling;
  readonly factors: QrFactors;
  private projector?: (x: Float64Array) => void;

  constructor(
    readonly A: Compressed,
    analysis: QrAnalysis,
    private readonly budget: Budget,
  ) {
    const T = tallForm(A);
    this.isWide = T !== A;
    this.scaling = { rows: new Int32Array(T.rows), columns: new Int32Array(T.columns) };
    for (let j = 0; j < T.columns; j++) {
      this.scaling.columns[j] = normalizingExponent(norm(T.values.subarray(T.starts[j], T.starts[j + 1])));
    }
    this.factors = rankRevealingQr(scaleMatrix(T, this.scaling), analysis, budget);
  }

  /** The x of least norm among those that minimize ‖b − A x‖, refined while the corrections shrink. */
  solve(b: Float64Array): Float64Array {
    const x = this.solveOnce(b);
    const residual = new Float64Array(b.length);
    for (let step = 0, previous = norm(x); step < MAX_REFINEMENTS; step++) {
      multiplyVector(this.A, x, residual);
      combine(1, b, -1, residual);
      const correction = this.solveOnce(residual);
      const size = norm(correction);
      if (!(size < previous / 2)) break;
      combine(1, correction, 1, x);
      previous = size;
    }
    return x;
  }

  private solveOnce(b: Float64Array): Float64Array {
    const { rows, columns } = this.scaling;
    const y = b.slice();
    if (this.isWide) this.project(y);
    const [before, after] = this.isWide ? [columns, rows] : [rows, columns];
    const shift = centeringShift(y, before);
    scaleVector(y, before, shift);
    const x = this.isWide ? this.factors.transposedSolution(y) : this.factors.basicSolution(y);
    scaleVector(x, after, -shift);
    if (!this.isWide) this.project(x);
    return x;
  }

  /** Projects on the row space of T: that shortens a solution of T, and makes a right-hand side of Tᵀ consistent. */
  private project(x: Float64Array): void {
    if (this.factors.rank === x.length) return;
    this.projector ??= rowSpaceProjector(this.factors, this.scaling.columns, this.budget);
    this.projector(x);
  }
}
