import { type Block, swapBlockRows, type Workspace } from '@colt-ts/kernels';

/** The columns eliminated between two matrix products, from the outer level of blocking to the inner. */
const PANEL_WIDTHS = [96, 24, 6];
/** A front this small is eliminated without blocking. */
const UNBLOCKED_SIZE = 20;

/**
 * Gaussian elimination with threshold pivoting in one front. Only its first `ready` rows and columns have all their
 * updates, so pivots come from those. A column in which none of them is large enough is left for the parent front.
 */
export class FrontElimination {
  /** Whether a ready column had nothing but zeros left. */
  foundZeroColumn = false;

  /** `rows` and `columns` name those of F, and are exchanged with them. */
  constructor(
    private readonly workspace: Workspace,
    private readonly F: Block,
    private readonly rows: Int32Array,
    private readonly columns: Int32Array,
    private readonly ready: number,
    private readonly threshold: number,
  ) {}

  /** Overwrites F with the first columns of L, the first rows of U and the update. Returns the number of pivots. */
  run(): number {
    const size = this.F.rows;
    if (size <= UNBLOCKED_SIZE) return this.eliminateColumns(0, this.ready, size);
    const done = this.eliminatePanels(0, this.ready, 0);
    this.update(0, done, this.ready, size);
    return done;
  }

  /** Finds pivots among the columns `from` up to `to`, updating only those. Rejected columns join the next panel. */
  private eliminatePanels(from: number, to: number, level: number): number {
    if (level === PANEL_WIDTHS.length) return this.eliminateColumns(from, to, to);
    let done = from;
    for (let end = from; end < to && !this.foundZeroColumn;) {
      const start = done;
      // Doubling past the rejected columns bounds how often they are tried again.
      end = Math.min(to, end + Math.max(PANEL_WIDTHS[level], end - done));
      done = this.eliminatePanels(start, end, level + 1);
      this.update(start, done, end, to);
    }
    return done;
  }

  /** Applies the pivots `first` up to `last` to the columns `from` up to `to`. */
  private update(first: number, last: number, from: number, to: number): void {
    if (last === first || to === from) return;
    const { F, workspace } = this;
    const [pivots, below] = [last - first, F.rows - last];
    const U = F.part(first, from, pivots, to - from);
    workspace.solveLower(F.part(first, first, pivots, pivots), U, true);
    workspace.gemm(-1, F.part(last, first, below, pivots), U, 1, F.part(last, from, below, to - from));
  }

  /** The same search a column at a time, updating the columns up to `updateTo`. It ends when all that remain fail. */
  private eliminateColumns(from: number, to: number, updateTo: number): number {
    const { F } = this;
    const { ops } = this.workspace;
    const lda = F.columnStride;
    let k = from;
    for (let column = from, failures = 0; failures < to - k; column = column + 1 < to ? column + 1 : k) {
      const row = this.choosePivotRow(k, column);
      if (row < 0) {
        failures++;
        continue;
      }
      this.bringToDiagonal(k, row, column);
      const pivot = F.at(k, k);
      const below = F.rows - ++k;
      ops.divide(below, F.cells[pivot], pivot + 1);
      ops.ger(below, updateTo - k, -1, pivot + 1, pivot + lda, lda, pivot + lda + 1, lda);
      failures = 0;
    }
    return k;
  }

  /** The largest ready row from k on, or -1 if that is too small beside the rest of its column. */
  private choosePivotRow(k: number, column: number): number {
    const { cells, ops } = this.workspace;
    const top = this.F.at(k, column);
    const overall = ops.indexOfLargest(this.F.rows - k, top);
    const largest = Math.abs(cells[top + overall]);
    if (!(largest > 0)) {
      this.foundZeroColumn = true;
      return -1;
    }
    if (k + overall < this.ready) return k + overall;
    const best = ops.indexOfLargest(this.ready - k, top);
    return Math.abs(cells[top + best]) / largest >= this.threshold ? k + best : -1;
  }

  private bringToDiagonal(k: number, row: number, column: number): void {
    const { F, rows, columns } = this;
    if (row !== k) {
      swapBlockRows(F, k, row);
      [rows[k], rows[row]] = [rows[row], rows[k]];
    }
    if (column !== k) {
      swapBlockRows(F.transposed(), k, column);
      [columns[k], columns[column]] = [columns[column], columns[k]];
    }
  }
}
