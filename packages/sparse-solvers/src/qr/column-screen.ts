import type { Block } from '@colt-ts/kernels';
import { fillPseudorandom } from '../basics/vectors.js';

/** With this many random vectors, an estimate is a tenth of the truth about once in five thousand times. */
const PROBES = 4;

/** Decides which columns get a row of R. Columns go by their place in the order of elimination. */
export interface PivotRule {
  /** Whether column k, of which the length `left` is left when its turn comes, gets a row. */
  admits(k: number, left: number): boolean;
  /** Hears the first `rows` cells of a front's column, which are those of column k of R, before its turn comes. */
  hearCells?(k: number, front: Block, column: number, rows: number): void;
  /** Hears the diagonal entry of an admitted column, and its row in the front. */
  hearPivot?(k: number, pivot: number, row: number): void;
}

/**
 * Keeps the triangle of R well conditioned as it grows. A column is the earlier ones times some coefficients w, plus a
 * remainder, and would add a column of length ‖(w, 1)‖ / remainder to R⁻¹. Solving Rᵀ z = g along the way, for a few
 * random g, gives each gᵀ w and so an estimate of ‖w‖.
 */
export class ColumnScreen implements PivotRule {
  /** The columns that were neither admitted nor shown to be dependent. */
  readonly deferred: number[] = [];
  /** The Frobenius norm of what was left of the dependent columns. */
  dropped = 0;
  /** By column and probe, g less the terms of the cells heard so far. */
  private readonly pending: Float64Array;
  /** By row of the current front and probe, z. */
  private readonly solved: Float64Array;

  /**
   * A column is dependent if at most `negligible` is left of it (Heath, 1982) and ‖w‖ is at most `largestCoefficients`.
   * It is admitted if more is left, and more than `weakest` times ‖(w, 1)‖.
   */
  constructor(
    columns: number,
    private readonly negligible: number,
    private readonly weakest: number,
    private readonly largestCoefficients: number,
  ) {
    this.pending = fillPseudorandom(new Float64Array(PROBES * columns), 0);
    this.solved = new Float64Array(PROBES * columns);
  }

  admits(k: number, left: number): boolean {
    let squares = 0;
    for (let p = 0; p < PROBES; p++) squares += this.pending[PROBES * k + p] ** 2;
    // The cells of g have a variance of 1/3.
    const coefficients = Math.max(1, Math.sqrt((3 * squares) / PROBES));
    if (left > this.negligible && left > this.weakest * coefficients) return true;
    if (left > this.negligible || !(coefficients <= this.largestCoefficients)) this.deferred.push(k);
    else this.dropped = Math.hypot(this.dropped, left);
    return false;
  }

  hearCells(k: number, front: Block, column: number, rows: number): void {
    const { pending, solved } = this;
    const { cells } = front;
    const top = front.at(0, column);
    for (let p = 0; p < PROBES; p++) {
      let sum = 0;
      for (let i = 0; i < rows; i++) sum += cells[top + i] * solved[PROBES * i + p];
      pending[PROBES * k + p] -= sum;
    }
  }

  hearPivot(k: number, pivot: number, row: number): void {
    for (let p = 0; p < PROBES; p++) this.solved[PROBES * row + p] = this.pending[PROBES * k + p] / pivot;
  }
}
