import { gather, scatter } from '../permutation.js';
import { type Lower, solveLower, solveLowerTransposed } from '../triangular.js';

/** P S Q ≈ L U, entry by entry, where row k of P S is row `rowOrder[k]` of S, and likewise for the columns. */
export class LuFactors {
  private readonly work: Float64Array;

  constructor(
    private readonly L: Lower,
    private readonly transposedU: Lower,
    private readonly rowOrder: Int32Array,
    private readonly columnOrder: Int32Array,
  ) {
    this.work = new Float64Array(rowOrder.length);
  }

  solve(x: Float64Array): void {
    gather(x, this.rowOrder, this.work);
    solveLower(this.L, this.work);
    solveLowerTransposed(this.transposedU, this.work);
    scatter(this.work, this.columnOrder, x);
  }

  solveTransposed(x: Float64Array): void {
    gather(x, this.columnOrder, this.work);
    solveLower(this.transposedU, this.work);
    solveLowerTransposed(this.L, this.work);
    scatter(this.work, this.rowOrder, x);
  }
}
