import type { Workspace } from '../../machinery/workspace/workspace.js';
import type { Block } from '../../machinery/blocks/block.js';
import {
  exponentOf,
  isOrdinary,
  ORDINARY,
  powerOfTwo,
  powerOfTwoScale,
  timesPowerOfTwo,
} from '../../basics/floating-point.js';
import { EVEN_RATIO } from './trust.js';

/** Sweeps of the least-squares fit after its spanning-tree start. */
const FITTING_SWEEPS = 4;

/**
 * The scaling of a square matrix to Aᵢⱼ 2^(rᵢ + cⱼ), which rounds nothing. The exponents r and c are at the offsets
 * `rows` and `columns`, since the powers themselves may be beyond the range of a double.
 */
export class Equilibration {
  readonly rows: number;
  readonly columns: number;
  /** Whether the rows were scaled unevenly. */
  rowsDiffer = false;
  private readonly rowFactors: number;

  /** Takes three vectors of the workspace. */
  constructor(
    private readonly workspace: Workspace,
    private readonly n: number,
  ) {
    this.rows = workspace.vector(n);
    this.columns = workspace.vector(n);
    this.rowFactors = workspace.vector(n);
    for (let i = 0; i < n; i++) workspace.cells[this.rows + i] = workspace.cells[this.columns + i] = 0;
  }

  /** Scales the rows of the finite, column-major A to a largest magnitude near 1, then its columns to 1-norms in [1, 2). */
  byLargestCells(A: Block): void {
    const { cells, ops } = this.workspace;
    const scalesRows = this.chooseRowFactors(A);
    for (let j = 0; j < this.n; j++) {
      const column = A.at(0, j);
      if (scalesRows) cells[this.columns + j] += this.applyRowFactors(column);
      const factor = powerOfTwoScale(ops.sumAbs(this.n, column));
      ops.scale(this.n, factor, column);
      cells[this.columns + j] += exponentOf(factor);
    }
  }

  /**
   * Fills `scaled` with A scaled so that the exponents of its non-zeros are near 0 in the least-squares sense (Curtis
   * and Reid). It is slower, but undoes any scaling of rows and columns, which the largest cells alone may not show.
   */
  byAllCells(A: Block, scaled: Block): void {
    const { n } = this;
    const r = this.workspace.arrayAt(this.rows, n);
    const c = this.workspace.arrayAt(this.columns, n);
    for (let j = 0; j < n; j++) {
      for (let i = 0; i < n; i++) scaled.set(i, j, A.get(i, j) === 0 ? NaN : exponentOf(A.get(i, j)));
    }
    fitSpanningTree(scaled, r, c);
    for (let sweep = 0; sweep < FITTING_SWEEPS; sweep++) {
      fitColumns(scaled.transposed(), c, r);
      fitColumns(scaled, r, c);
    }
    // Only the sums rᵢ + cⱼ are determined. Centring c keeps scaled solutions within range.
    const centre = (c.reduce((a, b) => Math.max(a, b)) + c.reduce((a, b) => Math.min(a, b))) / 2;
    for (let i = 0; i < n; i++) [r[i], c[i]] = [Math.round(r[i] + centre), Math.round(c[i] - centre)];
    for (let j = 0; j < n; j++) {
      for (let i = 0; i < n; i++) scaled.set(i, j, timesPowerOfTwo(A.get(i, j), r[i] + c[j]));
    }
    this.rowsDiffer = true;
  }

  /** The sum of all exponents: the scaled determinant is that of A times 2 to this power. */
  totalExponent(): number {
    const { cells } = this.workspace;
    let sum = 0;
    for (let i = 0; i < this.n; i++) sum += cells[this.rows + i] + cells[this.columns + i];
    return sum;
  }

  /** Multiplies row i of B by 2 to the power at `exponents + i`. */
  scaleRowsOf(B: Block, exponents: number): void {
    const { cells, columns, columnStride } = B;
    for (let i = 0; i < this.n; i++) {
      for (let rest = this.workspace.cells[exponents + i]; rest !== 0;) {
        const exponent = Math.max(-1000, Math.min(1000, rest));
        const factor = powerOfTwo(exponent);
        for (let j = 0, p = B.at(i, 0); j < columns; j++, p += columnStride) cells[p] *= factor;
        rest -= exponent;
      }
    }
  }

  /** The exponent of the largest factor that {@link unscaleInverse} applies. */
  largestExponent(): number {
    return this.largestAt(this.rows) + this.largestAt(this.columns);
  }

  /**
   * How many bits undoing the scaling may have cost the solution X, in its worst column. The errors are about equal in
   * all scaled unknowns, so one that is small there, or should be zero, can be scaled up past all the others.
   */
  bitsLost(X: Block): number {
    const { cells } = this.workspace;
    const top = this.largestAt(this.columns);
    let lost = 0;
    for (let j = 0; j < X.columns; j++) {
      let reach = -Infinity;
      let size = -Infinity;
      for (let i = 0; i < this.n; i++) {
        if (X.get(i, j) === 0) continue;
        const exponent = exponentOf(X.get(i, j));
        reach = Math.max(reach, exponent + top - cells[this.columns + i]);
        size = Math.max(size, exponent);
      }
      if (reach - size > lost) lost = reach - size;
    }
    return lost;
  }

  /** Turns the inverse of the scaled matrix into that of A. */
  unscaleInverse(X: Block): void {
    const { cells } = this.workspace;
    if (this.workspace.ops.sumAbs(this.n, this.rows) === 0) return this.scaleRowsOf(X, this.columns);
    for (let i = 0; i < this.n; i++) {
      for (let j = 0; j < this.n; j++) {
        X.set(i, j, timesPowerOfTwo(X.get(i, j), cells[this.columns + i] + cells[this.rows + j]));
      }
    }
  }

  private largestAt(exponents: number): number {
    return this.workspace.arrayAt(exponents, this.n).reduce((a, b) => Math.max(a, b));
  }

  /** Returns false if the rows need no scaling. */
  private chooseRowFactors(A: Block): boolean {
    const { n, rowFactors: sizes } = this;
    const { cells } = this.workspace;
    for (let i = 0; i < n; i++) cells[sizes + i] = 0;
    for (let j = 0; j < n; j++) {
      for (let i = 0, p = A.at(0, j); i < n; i++, p++) {
        if (Math.abs(cells[p]) > cells[sizes + i]) cells[sizes + i] = Math.abs(cells[p]);
      }
    }
    let smallest = Infinity;
    let largest = 0;
    for (let i = 0; i < n; i++) {
      if (cells[sizes + i] < smallest) smallest = cells[sizes + i];
      if (cells[sizes + i] > largest) largest = cells[sizes + i];
    }
    const even = largest / EVEN_RATIO <= smallest;
    if (even && isOrdinary(largest)) return false;
    this.rowsDiffer ||= !even;
    for (let i = 0; i < n; i++) {
      cells[sizes + i] = powerOfTwoScale(even ? largest : cells[sizes + i]);
      cells[this.rows + i] += exponentOf(cells[sizes + i]);
    }
    return true;
  }

  /** Multiplies a column by the row factors and, if that would make it vanish, by 2 to the power returned. */
  private applyRowFactors(column: number): number {
    const { n, rowFactors } = this;
    const { cells } = this.workspace;
    let i = 0;
    while (i < n && Math.abs(cells[column + i] * cells[rowFactors + i]) < 1 / ORDINARY) i++;
    if (i < n) {
      for (i = 0; i < n; i++) cells[column + i] *= cells[rowFactors + i];
      return 0;
    }
    let lift = Infinity;
    for (i = 0; i < n; i++) {
      if (cells[column + i] !== 0)
        lift = Math.min(lift, -exponentOf(cells[column + i]) - exponentOf(cells[rowFactors + i]));
    }
    if (lift === Infinity) return 0;
    for (i = 0; i < n; i++)
      cells[column + i] = timesPowerOfTwo(cells[column + i], exponentOf(cells[rowFactors + i]) + lift);
    return lift;
  }
}

/** Sets r and c so that Eᵢⱼ + rᵢ + cⱼ = 0 along a breadth-first forest of the cells of E that are not NaN. */
function fitSpanningTree(E: Block, r: Float64Array, c: Float64Array): void {
  r.fill(NaN);
  c.fill(NaN);
  for (let root = 0; root < r.length; root++) {
    if (!Number.isNaN(r[root])) continue;
    r[root] = 0;
    const queue = [root];
    for (const row of queue) {
      for (let j = 0; j < c.length; j++) {
        if (!Number.isNaN(c[j]) || Number.isNaN((c[j] = -E.get(row, j) - r[row]))) continue;
        for (let i = 0; i < r.length; i++) {
          if (Number.isNaN(r[i]) && !Number.isNaN((r[i] = -E.get(i, j) - c[j]))) queue.push(i);
        }
      }
    }
  }
}

/** Sets each cⱼ so that Eᵢⱼ + rᵢ + cⱼ averages 0 over the cells of its column that are not NaN. */
function fitColumns(E: Block, r: Float64Array, c: Float64Array): void {
  for (let j = 0; j < c.length; j++) {
    let sum = 0;
    let count = 0;
    for (let i = 0; i < r.length; i++) {
      if (Number.isNaN(E.get(i, j))) continue;
      sum += E.get(i, j) + r[i];
      count++;
    }
    c[j] = -sum / Math.max(1, count);
  }
}
