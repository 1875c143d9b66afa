import { Determinant, isOddPermutation } from '@colt-ts/kernels';
import { add, type Compressed, transpose } from '../compressed.js';
import type { Budget } from '../memory-limit.js';
import { gather, scatter } from '../permutation.js';
import type { Factors } from '../scaled-system.js';
import { type Lower, solveLower, solveLowerSparse, solveLowerTransposed } from '../triangular.js';
import type { Coupling } from './block-form.js';

/** P S Q = L U + C, where row k of P S is row `rowOrder[k]` of S, likewise for the columns, and C is the coupling. */
export class LuFactors implements Factors {
  readonly method = 'sparse LU';
  private readonly work: Float64Array;

  constructor(
    readonly L: Lower,
    private readonly transposedU: Lower,
    readonly rowOrder: Int32Array,
    readonly columnOrder: Int32Array,
    private readonly coupling?: Coupling,
  ) {
    this.work = new Float64Array(rowOrder.length);
  }

  solve(x: Float64Array): void {
    const { L, transposedU, work, coupling } = this;
    const uncoupled = coupling?.blockStarts[0] ?? work.length;
    gather(x, this.rowOrder, work);
    solveLower(L, work, 0, uncoupled);
    if (coupling) this.solveBlocks(coupling);
    solveLowerTransposed(transposedU, work, 0, uncoupled);
    scatter(work, this.columnOrder, x);
  }

  solveTransposed(x: Float64Array): void {
    const { L, transposedU, work, coupling } = this;
    const uncoupled = coupling?.blockStarts[0] ?? work.length;
    gather(x, this.columnOrder, work);
    solveLower(transposedU, work, 0, uncoupled);
    if (coupling) this.solveBlocksTransposed(coupling);
    solveLowerTransposed(L, work, 0, uncoupled);
    scatter(work, this.rowOrder, x);
  }

  determinant(): Determinant {
    const { columns, starts, values } = this.transposedU;
    const product = new Determinant();
    for (let k = 0; k < columns; k++) product.multiply(values[starts[k]]);
    return isOddPermutation(this.rowOrder) === isOddPermutation(this.columnOrder) ? product : product.negate();
  }

  /** U + L⁻¹ C, the upper triangular matrix that L multiplies to P S Q. */
  wholeUpper(budget: Budget): Compressed {
    const U = transpose(this.transposedU);
    return this.coupling ? add(1, U, 1, solveLowerSparse(this.L, this.coupling.entries, budget)) : U;
  }

  private solveBlocks({ entries: { starts, indexes, values }, blockStarts }: Coupling): void {
    const { work } = this;
    for (let block = blockStarts.length - 2; block >= 0; block--) {
      const from = blockStarts[block];
      const to = blockStarts[block + 1];
      solveLower(this.L, work, from, to);
      solveLowerTransposed(this.transposedU, work, from, to);
      for (let j = from; j < to; j++) {
        for (let p = starts[j]; p < starts[j + 1]; p++) work[indexes[p]] -= values[p] * work[j];
      }
    }
  }

  private solveBlocksTransposed({ entries: { starts, indexes, values }, blockStarts }: Coupling): void {
    const { work } = this;
    for (let block = 0; block < blockStarts.length - 1; block++) {
      const from = blockStarts[block];
      const to = blockStarts[block + 1];
      for (let j = from; j < to; j++) {
        for (let p = starts[j]; p < starts[j + 1]; p++) work[j] -= values[p] * work[indexes[p]];
      }
      solveLower(this.transposedU, work, from, to);
      solveLowerTransposed(this.L, work, from, to);
    }
  }
}
