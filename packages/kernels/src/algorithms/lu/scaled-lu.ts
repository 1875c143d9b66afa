import { splitPoint } from '../../machinery/primitives/split-point.js';
import { cellsFor, type Workspace } from '../../machinery/workspace/workspace.js';
import type { Block } from '../../machinery/blocks/block.js';
import { maxAbs, setDiagonal } from '../../machinery/blocks/cellwise.js';
import { copyBlock } from '../../machinery/blocks/copy.js';
import { Determinant } from '../../basics/determinant.js';
import { EPSILON, ORDINARY } from '../../basics/floating-point.js';
import { estimateNorm1 } from '../../basics/norm-estimate.js';
import { Equilibration } from './equilibrate.js';
import { luInPlace, luSolveInPlace, luSolveTransposedInPlace } from './lu-in-place.js';
import { CLEARLY_REGULAR, EVEN_RATIO, nextProbe, SUSPECT_GROWTH } from './trust.js';

/** A second scaling must pass by this margin, or a singular matrix would have two chances of lucky rounding. */
const SECOND_SCALING_MARGIN = 1024;
/** L⁻¹ is formed in panels at least this wide, each of which skips the zeros above it. */
const MIN_INVERSE_PANEL = 8;

/** The scratch cells of a {@link ScaledLU} of order n. */
export function scaledLuCells(n: number): number {
  return cellsFor(n, n + 7);
}

/** The LU decomposition of a square matrix, within one job: load it, scale it if wanted, then factor it. */
export class ScaledLU {
  /** The matrix, and after {@link factor} its factors. */
  readonly LU: Block;
  readonly swaps: number;
  /** How the matrix has been scaled, if at all. */
  scaling: Equilibration | undefined;
  /** The 1-norm of U over that of the scaled matrix, as {@link factorAndJudge} found it. */
  growth = 1;
  private readonly vector: number;
  /** The 1-norms of the rows, then those of the columns, as {@link norm1} last found them. */
  private readonly sums: number;

  constructor(
    readonly workspace: Workspace,
    readonly A: Block,
  ) {
    this.LU = workspace.load(A);
    this.swaps = workspace.vector(A.rows);
    this.vector = workspace.vector(A.rows);
    this.sums = workspace.vector(2 * A.rows);
  }

  /** The largest 1-norm of a column of `LU`: NaN if a cell is. */
  norm1(): number {
    const { offset, rows: n, columnStride } = this.LU;
    return this.workspace.ops.sumMagnitudes(n, n, offset, columnStride, this.sums, this.sums + n);
  }

  /** Whether the rows and columns that {@link norm1} measured are all ordinary, and within `ratio` of one another. */
  isEven(ratio: number): boolean {
    const { cells } = this.workspace;
    let smallest = Infinity;
    let largest = 0;
    for (let at = this.sums, end = at + 2 * this.LU.rows; at < end; at++) {
      if (cells[at] < smallest) smallest = cells[at];
      if (cells[at] > largest) largest = cells[at];
    }
    return largest <= ratio * smallest && largest < ORDINARY && smallest > 1 / ORDINARY;
  }

  factor(): void {
    luInPlace(this.workspace, this.LU, this.swaps);
  }

  /**
   * Scales and factors, and estimates the scaled matrix's reciprocal condition number: roughly, if it is far above eps.
   * If `inverse` is given it is filled with U⁻¹ L⁻¹, which makes the figure exact. NaN if a cell is not finite.
   */
  factorAndJudge(inverse?: Block): number {
    const { workspace, A, LU } = this;
    let norm = this.norm1();
    if (!Number.isFinite(norm) && !(maxAbs(A) < Infinity)) {
      this.factor();
      if (inverse) this.invertFactors(inverse);
      return NaN;
    }
    if (!this.isEven(EVEN_RATIO)) {
      (this.scaling = new Equilibration(workspace, A.rows)).byLargestCells(LU);
      norm = this.norm1();
    }
    const rcond = this.factorForCondition(norm, inverse);
    if (rcond >= EPSILON || !(this.growth <= SUSPECT_GROWTH)) return rcond;
    (this.scaling ??= new Equilibration(workspace, A.rows)).byAllCells(A, LU);
    if (Number.isFinite(this.norm1())) this.scaling.byLargestCells(LU);
    const second = this.factorForCondition(this.norm1(), inverse);
    return second >= SECOND_SCALING_MARGIN * EPSILON ? second : rcond;
  }

  private factorForCondition(norm: number, inverse: Block | undefined): number {
    const { workspace, LU } = this;
    if (norm === 0) return LU.rows === 0 ? 1 : 0;
    this.factor();
    this.growth = 1;
    for (let j = 0; j < LU.rows; j++)
      this.growth = Math.max(this.growth, workspace.ops.sumAbs(j + 1, LU.at(0, j)) / norm);
    if (inverse) return 1 / (norm * this.invertFactors(inverse)) || 0;
    const rough = 1 / (norm * this.probeInverseNorm());
    return rough >= CLEARLY_REGULAR ? rough : 1 / (norm * this.estimateInverseNorm());
  }

  /** The determinant of A. */
  determinant(): Determinant {
    const product = new Determinant().multiplyByPowerOfTwo(-(this.scaling?.totalExponent() ?? 0));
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

  /** A rougher figure for that norm: how much the inverse enlarges one patternless vector. */
  private probeInverseNorm(): number {
    const { workspace, LU, vector } = this;
    const x = workspace.column(vector, LU.rows);
    let before = 0;
    for (let i = 0, state = 1; i < x.rows; i++) {
      state = nextProbe(state);
      before += Math.abs((workspace.cells[vector + i] = state));
    }
    workspace.solveLower(LU, x, true);
    workspace.solveUpper(LU, x);
    return workspace.ops.sumAbs(x.rows, vector) / before;
  }

  /** Fills the workspace matrix X with U⁻¹ L⁻¹, which has the 1-norm of the inverse, and returns that norm. */
  private invertFactors(X: Block): number {
    const { workspace, LU } = this;
    const n = LU.rows;
    workspace.cells.fill(0, X.offset, X.at(0, n));
    setDiagonal(X, 1);
    const width = Math.max(MIN_INVERSE_PANEL, splitPoint(n / 8));
    for (let left = 0; left < n; left += width) {
      workspace.solveLower(LU.part(left, left), X.part(left, left, n - left, Math.min(width, n - left)), true);
    }
    workspace.solveUpper(LU, X);
    return workspace.ops.sumMagnitudes(n, n, X.offset, X.columnStride, this.sums, this.sums + n);
  }

  /** X = A⁻¹ B, through `buffer`, a workspace matrix of n rows. X may be B. */
  solve(B: Block, X: Block, buffer: Block): void {
    const { workspace, scaling } = this;
    const source = scaling && B !== X ? copyBlock(B, X) : B;
    scaling?.scaleRowsOf(X, scaling.rows);
    for (let left = 0; left < X.columns; left += buffer.columns) {
      const width = Math.min(buffer.columns, X.columns - left);
      const loaded = workspace.copy(source.part(0, left, X.rows, width), buffer.part(0, 0, X.rows, width));
      luSolveInPlace(workspace, this.LU, this.swaps, loaded);
      workspace.copy(loaded, X.part(0, left, X.rows, width));
    }
    scaling?.scaleRowsOf(X, scaling.columns);
  }
}
