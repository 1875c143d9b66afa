import { cellsFor, type Workspace } from '../../machinery/workspace/workspace.js';
import type { Block } from '../../machinery/blocks/block.js';
import { fillBlock, maxAbs, setIdentity } from '../../machinery/blocks/cellwise.js';
import type { IterationBudget } from '../spectral/iteration-budget.js';
import { deflateWindow } from './early-deflation.js';
import { FrancisIteration } from './francis-iteration.js';
import type { PairOfValues } from './two-by-two.js';

/** Smaller blocks are left to double shifts. */
const MULTISHIFT_ORDER = 100;
/** The deflation window is this share of the block, within bounds. */
const WINDOW_SHARE = 1 / 8;
const [LEAST_WINDOW, MOST_WINDOW] = [24, 96];
/** If more than this share of the window deflates, another window is likely to gain more than a sweep. */
const FRUITFUL = 0.14;
/** After this many steps with no deflation, double shifts take over, with their means of breaking a cycle. */
const PATIENCE = 5;
/** How many bulges travel together, three rows apart, and how far between two updates of the rest of the matrix. */
const BULGES = 16;
const STRIDE = 48;
/** The columns of a banded transformation that share one product. */
const BAND_COLUMNS = 36;
/** No window is larger than this. */
const LARGEST = 104;

/** The scratch cells of {@link hessenbergQR}. */
export function hessenbergCells(n: number): number {
  return cellsFor(n, 3) + (n < MULTISHIFT_ORDER ? 0 : cellsFor(n, 3 * LARGEST + 16) + cellsFor(LARGEST, n));
}

/**
 * Overwrites the upper Hessenberg H with its real Schur form, and transforms the columns of Z along. Without Z, only the
 * diagonal blocks are completed. A 2 x 2 block remains for each complex pair.
 */
export function hessenbergQR(workspace: Workspace, H: Block, Z: Block | undefined, budget: IterationBudget): void {
  new (H.rows < MULTISHIFT_ORDER ? FrancisIteration : MultishiftIteration)(workspace, H, Z).run(budget);
}

/**
 * Aggressive early deflation, and sweeps with chains of small bulges (Braman, Byers and Mathias, 2002). Both work on a
 * copy of a window on the diagonal, and reach the rest of the matrix by products.
 */
class MultishiftIteration extends FrancisIteration {
  protected override step(budget: IterationBudget, sweeps: number): void {
    const order = this.high + 1 - this.low;
    if (order < MULTISHIFT_ORDER || sweeps > PATIENCE) return super.step(budget, sweeps);
    const size = Math.min(MOST_WINDOW, Math.max(LEAST_WINDOW, Math.round(WINDOW_SHARE * order)));
    const { kept, shifts } = this.workspace.scoped(() => this.deflateEarly(size));
    if (size - kept > FRUITFUL * size) return;
    const last = this.high - size + kept;
    // The values that converged least are at the top of the window.
    const wanted = shifts.slice(-Math.ceil(size / 3));
    const chain = Math.ceil(wanted.length / Math.ceil(wanted.length / BULGES));
    wanted.forEach(() => budget.spend());
    while (wanted.length > 0) this.sweepChain(wanted.splice(0, chain), last);
  }

  private deflateEarly(size: number): ReturnType<typeof deflateWindow> {
    const { workspace, H } = this;
    const top = this.high + 1 - size;
    const window = H.part(top, top - 1, size, size + 1);
    const [W, U] = [workspace.load(window), setIdentity(workspace.matrix(size, size))];
    const outcome = deflateWindow(workspace, W, U);
    if (outcome.kept < size) {
      workspace.copy(W, window);
      this.transformAround(U, top);
    }
    return outcome;
  }

  /** Chases a bulge for each pair of shifts from the top of the block out through row `last`. */
  private sweepChain(shifts: PairOfValues[], last: number): void {
    const { workspace, H, low } = this;
    const tail = 3 * (shifts.length - 1);
    for (let lead = low; lead - tail < last; lead += STRIDE) {
      const top = Math.max(low, lead - tail - 1);
      const size = Math.min(last, lead + STRIDE + 2) + 1 - top;
      workspace.scoped(() => {
        // A border of zeros lets a bulge leave by a reflector like the others.
        const [W, U] = [0, 1].map(() => workspace.matrix(size + 1, size + 1));
        const [window, copy] = [H.part(top, top, size, size), fillBlock(W, 0).part(0, 0, size, size)];
        workspace.copy(window, copy);
        const chaser = new FrancisIteration(workspace, W, setIdentity(U));
        shifts.forEach((pair, k) => {
          const [first, stop] = [Math.max(low, lead - 3 * k), Math.min(last, lead - 3 * k + STRIDE)];
          if (first >= stop) return;
          if (first === low) chaser.startBulge(0, pair);
          chaser.chase(low - top, first - top, stop - top);
        });
        workspace.copy(copy, window);
        this.transformAround(U.part(0, 0, size, size), top);
      });
    }
  }

  /** Applies the similarity U, which the window from `top` has had, to the cells above and beside that, and to Z. */
  private transformAround(U: Block, top: number): void {
    const { workspace, H, Z } = this;
    const size = U.rows;
    const [first, end] = Z ? [0, H.rows] : [this.low, this.high + 1];
    const strips = [
      H.part(first, top, top - first, size),
      H.part(top, top + size, size, end - top - size).transposed(),
    ];
    if (Z) strips.push(Z.part(0, top, Z.rows, size));
    for (const strip of strips) {
      workspace.scoped(() => {
        const old = workspace.copy(strip, workspace.matrixLike(strip));
        for (let left = 0; left < size; left += BAND_COLUMNS) {
          const width = Math.min(BAND_COLUMNS, size - left);
          let [from, to] = [0, size];
          while (maxAbs(U.part(from, left, 1, width)) === 0) from++;
          while (maxAbs(U.part(to - 1, left, 1, width)) === 0) to--;
          const band = U.part(from, left, to - from, width);
          workspace.gemm(1, old.part(0, from, old.rows, to - from), band, 0, strip.part(0, left, old.rows, width));
        }
      });
    }
  }
}
