import { cellsFor, withWorkspace, type Workspace } from '../../machinery/workspace/workspace.js';
import { Block } from '../../machinery/blocks/block.js';
import { fillBlock, maxAbs } from '../../machinery/blocks/cellwise.js';
import { copyBlock } from '../../machinery/blocks/copy.js';
import { exponentOf, timesPowerOfTwo } from '../../basics/floating-point.js';
import { applyQ, reflectorCells } from '../reflectors/householder.js';
import { qrInPlace } from '../qr/qr-in-place.js';
import { scaleColumns, triangleCondition } from './column-scaling.js';
import { subtractAugmentedProduct } from './compensated-residual.js';

/** Refining a right-hand side costs about a third of a small factorization, so only this many are refined... */
const REFINED_COLUMNS = 8;
/** ...unless the whole of it takes less than this many compensated products... */
const CHEAP_REFINEMENT = 1e6;
/** ...or half the digits would be lost without it, as with weighted rows. */
const REFINED_RCOND = 1e-8;
const MAX_REFINEMENTS = 5;
/** Right-hand sides that are not refined are solved this many at a time. */
const PANEL_COLUMNS = 64;

/**
 * The least-squares solution for a tall A, or the solution of least norm for a wide one, by QR decomposition of the
 * tall M (A or Aᵀ) with scaled columns. Returns undefined if R's reciprocal condition number is below `minRcond`.
 */
export function solveFullRank(A: Block, B: Block, minRcond: number, operation: string): Block | undefined {
  const isWide = A.rows < A.columns;
  const M = isWide ? A.transposed() : A;
  const { rows: m, columns: n } = M;
  const isCheap = B.columns <= REFINED_COLUMNS || m * n * B.columns < CHEAP_REFINEMENT;
  const width = isCheap ? 1 : Math.min(B.columns, PANEL_COLUMNS);
  const size = cellsFor(m, n + 3 * width) + cellsFor(n, 3 * width + 2) + reflectorCells(m, n, Math.max(n, width));
  return withWorkspace(size, operation, (workspace) => {
    const system = new AugmentedSystem(workspace, M, width);
    if (!(system.rcond >= minRcond)) return undefined;
    const X = Block.rowMajor(A.columns, B.columns);
    const refined = isCheap || system.rcond < REFINED_RCOND;
    const step = refined ? 1 : width;
    for (let left = 0; left < B.columns; left += step) {
      const count = Math.min(step, B.columns - left);
      system.solve(B.part(0, left, B.rows, count), X.part(0, left, X.rows, count), isWide, refined);
    }
    return X;
  });
}

/** The blocks of m and of n rows that make up one side of the augmented system. */
type Side = [Block, Block];

/**
 * Björck's system r + M x = f, Mᵀ r = g. With g = 0, x solves the least-squares problem for f; with f = 0, r is the
 * least solution of Mᵀ r = g. Refining both unknowns together works even where the residual is large.
 */
class AugmentedSystem {
  readonly rcond: number;
  private readonly QR: Block;
  private readonly R: Block;
  private readonly tau: number;
  private readonly scales: Float64Array;
  private readonly sides: Side[];

  constructor(
    private readonly workspace: Workspace,
    private readonly M: Block,
    width: number,
  ) {
    this.QR = workspace.load(M);
    this.R = this.QR.part(0, 0, M.columns);
    this.tau = workspace.vector(M.columns);
    this.scales = scaleColumns(this.QR);
    qrInPlace(workspace, this.QR, this.tau);
    this.rcond = triangleCondition(workspace, this.R);
    this.sides = [0, 1, 2].map(() => [workspace.matrix(M.rows, width), workspace.matrix(M.columns, width)]);
  }

  solve(B: Block, X: Block, isWide: boolean, refined: boolean): void {
    const [given, solution, correction] = this.sides.map(
      (side) => side.map((block) => block.part(0, 0, block.rows, B.columns)) as Side,
    );
    // Each right-hand side is scaled to about 1 as well, in exponents, since the factors together may be out of range.
    const exponents = Array.from(this.scales, exponentOf);
    const shifts: number[] = [];
    fillBlock(given[isWide ? 0 : 1], 0);
    for (let j = 0; j < B.columns; j++) {
      const rowExponent = (i: number): number => (isWide ? exponents[i] : 0);
      let top = -Infinity;
      for (let i = 0; i < B.rows; i++)
        if (B.get(i, j) !== 0) top = Math.max(top, exponentOf(B.get(i, j)) + rowExponent(i));
      shifts.push(top === -Infinity ? 0 : top);
      for (let i = 0; i < B.rows; i++)
        given[isWide ? 1 : 0].set(i, j, timesPowerOfTwo(B.get(i, j), rowExponent(i) - shifts[j]));
    }

    given.forEach((block, part) => copyBlock(block, solution[part]));
    this.solveInPlace(solution);
    const wanted = isWide ? 0 : 1;
    if (refined) this.refine(given, solution, correction, wanted);
    for (let i = 0; i < X.rows; i++) {
      const exponent = isWide ? 0 : exponents[i];
      for (let j = 0; j < X.columns; j++)
        X.set(i, j, timesPowerOfTwo(solution[wanted].get(i, j), exponent + shifts[j]));
    }
  }

  /** Overwrites (f, g) with (r, x). */
  private solveInPlace([f, g]: Side): void {
    const { workspace, QR, R, tau } = this;
    workspace.solveLower(R.transposed(), g);
    applyQ(workspace, QR, tau, f, true);
    for (let j = 0; j < g.columns; j++) {
      for (let i = 0; i < g.rows; i++) {
        const projected = g.get(i, j);
        g.set(i, j, f.get(i, j) - projected);
        f.set(i, j, projected);
      }
    }
    workspace.solveUpper(R, g);
    applyQ(workspace, QR, tau, f);
  }

  /** Iterative refinement of one column, for as long as the corrections to the `wanted` part shrink and matter. */
  private refine(given: Side, solution: Side, correction: Side, wanted: number): void {
    const { workspace } = this;
    const arrays = (side: Side): Float64Array[] => side.map(({ offset, rows }) => workspace.arrayAt(offset, rows));
    for (let step = 0, previous = Infinity; step < MAX_REFINEMENTS; step++) {
      given.forEach((block, part) => copyBlock(block, correction[part]));
      subtractAugmentedProduct(this.M, this.scales, arrays(solution), arrays(correction));
      this.solveInPlace(correction);
      const change = maxAbs(correction[wanted]);
      if (!(change < previous)) return;
      correction.forEach(({ rows, offset }, part) => workspace.ops.axpy(rows, 1, offset, solution[part].offset));
      // The next change would be about eps / rcond times this one.
      if (change <= 1e-6 * this.rcond * maxAbs(solution[wanted])) return;
      previous = change;
    }
  }
}
