import { cellsFor, type Workspace } from '../backend/workspace.js';
import type { Block } from '../core/block.js';
import { copyBlock } from '../core/copy.js';
import { Determinant } from '../core/determinant.js';
import { estimateNorm1 } from '../core/norm-estimate.js';
import { Equilibration } from './equilibrate.js';
import { luInPlace, luSolveInPlace, luSolveTransposedInPlace } from './lu-in-place.js';

/** The scratch cells of a {@link ScaledLU} of order n. */
export function scaledLuCells(n: number): number {
  return cellsFor(n, n + 5);
}

/** The LU decomposition of a square matrix, within one job: load it, scale it if wanted, then factor it. */
export class ScaledLU {
  /** The matrix, and after {@link factor} its factors. */
  readonly LU: Block;
  readonly swaps: number;
  readonly scaling: Equilibration;
  private readonly vector: number;

  constructor(
    readonly workspace: Workspace,
    readonly A: Block,
  ) {
    this.LU = workspace.load(A);
    this.swaps = workspace.vector(A.rows);
    this.vector = workspace.vector(A.rows);
    this.scaling = new Equilibration(workspace, A.rows);
  }

  /** The largest 1-norm of a column of `LU`: NaN if a cell is. */
  norm1(): number {
    let norm = 0;
    for (let j = 0; j < this.LU.columns; j++) norm = Math.max(norm, this.columnNorm(j));
    return norm;
  }

  columnNorm(j: number): number {
    return this.workspace.ops.sumAbs(this.LU.rows, this.LU.at(0, j));
  }

  factor(): void {
    luInPlace(this.workspace, this.LU, this.swaps);
  }

  /** Loads A again, with the scaling that looks at all its cells. */
  reloadThoroughlyScaled(): void {
    this.scaling.byAllCells(this.A, this.LU);
    if (Number.isFinite(this.norm1())) this.scaling.byLargestCells(this.LU);
  }

  /** The determinant of A. */
  determinant(): Determinant {
    const product = new Determinant().multiplyByPowerOfTwo(-this.scaling.totalExponent());
    for (let i = 0; i < this.LU.rows; i++) {
      product.multiply(this.LU.get(i, i));
      if (this.workspace.cells[this.swaps + i] !== 0) product.negate();
    }
    return product;
  }

  /** An estimate of the 1-norm of the scaled matrix's inverse: Infinity if there is none. */
  estimateInverseNorm(): number {
    const { workspace, LU, swaps, vector } = this;
    const x = workspace.column(vector, LU.rows);
    return estimateNorm1(
      LU.rows,
      () => luSolveInPlace(workspace, LU, swaps, x),
      () => luSolveTransposedInPlace(workspace, LU, swaps, x),
      workspace.arrayAt(vector, LU.rows),
    );
  }

  /**
   * An upper bound on that norm, from one substitution with the factors' comparison matrices. It is cheaper than the
   * estimate but loosens exponentially with the order.
   */
  boundInverseNorm(): number {
    const { LU, vector: x } = this;
    const { cells, rows: n } = LU;
    let bound = 0;
    for (let j = 0; j < n; j++) {
      let sum = 1;
      for (let i = 0, p = LU.at(0, j); i < j; i++, p++) sum += Math.abs(cells[p]) * cells[x + i];
      cells[x + j] = sum / Math.abs(LU.get(j, j));
    }
    for (let j = n - 1; j >= 0; j--) {
      let sum = cells[x + j];
      for (let i = j + 1, p = LU.at(i, j); i < n; i++, p++) sum += Math.abs(cells[p]) * cells[x + i];
      bound = Math.max(bound, (cells[x + j] = sum));
    }
    return bound;
  }

  /** X = A⁻¹ X, through `buffer`, a workspace matrix of n rows. */
  solve(X: Block, buffer: Block): void {
    this.scaling.scaleRowsOf(X, this.scaling.rows);
    for (let left = 0; left < X.columns; left += buffer.columns) {
      const panel = X.part(0, left, X.rows, Math.min(buffer.columns, X.columns - left));
      const loaded = copyBlock(panel, buffer.part(0, 0, X.rows, panel.columns));
      luSolveInPlace(this.workspace, this.LU, this.swaps, loaded);
      copyBlock(loaded, panel);
    }
    this.scaling.scaleRowsOf(X, this.scaling.columns);
  }
}
