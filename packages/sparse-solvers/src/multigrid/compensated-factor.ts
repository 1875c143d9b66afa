import { type Compressed, transpose } from '../basics/compressed.js';
import type { IncompleteFactors } from '../iterative/incomplete-factors.js';
import { withRoom } from '../basics/vectors.js';
import { LEAST_ENERGY, raised } from './definite.js';

/** An entry is dropped below this share of the geometric mean of its two pivots. */
const DROP_TOLERANCE = 0.01;
/** A triangle holds at most this many times the entries of A. */
const FILL = 1.5;
/** A row keeps no more entries than this, since eliminating it costs their square. */
const LONGEST_ROW = 100;

/**
 * An incomplete L D Lᵀ of a symmetric A with a unit diagonal. Each entry that is dropped is made up for on the diagonal
 * (Ajiz and Jennings, 1984), so the product exceeds A by a semidefinite matrix. It therefore never breaks down, and an
 * iteration with it converges.
 *
 * @param ceilings - What each pivot is expected to stay below, once the huge cells in its row have cancelled.
 */
export function compensatedFactors(A: Compressed, ceilings: Float64Array): IncompleteFactors {
  const { columns: n, starts } = A;
  const elimination = new Elimination(A);
  const { pivots, list, cells } = elimination;
  const [sizes, work] = [new Float64Array(n), new Float64Array(n)];
  const weightOf = (j: number): number => Math.sqrt(Math.max(Math.min(ceilings[j], pivots[j]), LEAST_ENERGY));
  for (let i = 0; i < n; i++) {
    const count = elimination.computeRow(i);
    const weight = weightOf(i);
    let large = 0;
    for (let k = 0; k < count; k++) {
      sizes[k] = Math.abs(cells[list[k]]) / (weight * weightOf(list[k]));
      if (sizes[k] > DROP_TOLERANCE) work[large++] = sizes[k];
    }
    const room = Math.min(LONGEST_ROW, Math.floor(FILL * starts[i + 1]) - elimination.starts[i]);
    const largestDropped = large > room ? work.subarray(0, large).sort()[large - room - 1] : DROP_TOLERANCE;

    let kept = 0;
    for (let k = 0; k < count; k++) {
      const j = list[k];
      if (sizes[k] > largestDropped) {
        let at = kept++;
        for (; at > 0 && list[at - 1] > j; at--) list[at] = list[at - 1];
        list[at] = j;
      } else {
        const ratio = weight / weightOf(j);
        pivots[i] += Math.abs(cells[j]) * ratio;
        pivots[j] += Math.abs(cells[j]) / ratio;
      }
    }
    elimination.keepRow(i, kept);
  }
  const upper = elimination.triangle();
  return { lower: transpose(upper), pivots, upper };
}

/** Symmetric elimination that computes each row of the upper triangle from the rows before it. */
class Elimination {
  /** The diagonal, as the rows so far have left it. */
  readonly pivots: Float64Array;
  /** The columns in which the current row has entries, and those entries by column. */
  readonly list: Int32Array;
  readonly cells: Float64Array;
  private readonly seenIn: Int32Array;
  /** The finished rows. */
  readonly starts: Int32Array;
  private indexes: Int32Array;
  private values: Float64Array;
  /** Each of them waits in the chain of the next row that it updates, with a cursor on its entry in that column. */
  private readonly heads: Int32Array;
  private readonly links: Int32Array;
  private readonly cursors: Int32Array;

  constructor(private readonly A: Compressed) {
    const n = A.columns;
    [this.list, this.seenIn, this.heads, this.links, this.cursors] = [n, n, n, n, n].map((length) =>
      new Int32Array(length).fill(-1),
    );
    this.pivots = new Float64Array(n).fill(1);
    this.cells = new Float64Array(n);
    this.starts = new Int32Array(n + 1);
    this.indexes = new Int32Array(A.values.length);
    this.values = new Float64Array(A.values.length);
  }

  /** Computes row i to the right of the diagonal, and returns the number of its entries. */
  computeRow(i: number): number {
    const { A, list, cells, seenIn, starts, indexes, values } = this;
    let count = 0;
    for (let p = A.starts[i], end = A.starts[i + 1]; p < end; p++) {
      const j = A.indexes[p];
      if (j <= i) continue;
      seenIn[(list[count++] = j)] = i;
      cells[j] = A.values[p];
    }
    for (let k = this.heads[i], next: number; k >= 0; k = next) {
      next = this.links[k];
      const first = this.cursors[k];
      const factor = values[first] * this.pivots[k];
      for (let p = first + 1, end = starts[k + 1]; p < end; p++) {
        const j = indexes[p];
        if (seenIn[j] !== i) {
          seenIn[(list[count++] = j)] = i;
          cells[j] = 0;
        }
        cells[j] -= factor * values[p];
      }
      this.link(k, first + 1);
    }
    return count;
  }

  /** Finishes row i with the first `count` columns of the list, which must ascend. */
  keepRow(i: number, count: number): void {
    const { pivots, list, cells, starts } = this;
    const pivot = (pivots[i] = raised(pivots[i]));
    const end = (starts[i + 1] = starts[i] + count);
    const indexes = (this.indexes = withRoom(this.indexes, end));
    const values = (this.values = withRoom(this.values, end));
    for (let k = 0, p = starts[i]; p < end; k++, p++) {
      const j = (indexes[p] = list[k]);
      values[p] = cells[j] / pivot;
      pivots[j] -= values[p] * cells[j];
    }
    this.link(i, starts[i]);
  }

  triangle(): Compressed {
    const { A, starts } = this;
    const [indexes, values] = [this.indexes.subarray(0, starts[A.columns]), this.values.subarray(0, starts[A.columns])];
    return { ...A, starts, indexes, values };
  }

  private link(k: number, cursor: number): void {
    if (cursor === this.starts[k + 1]) return;
    this.cursors[k] = cursor;
    this.links[k] = this.heads[this.indexes[cursor]];
    this.heads[this.indexes[cursor]] = k;
  }
}
