import { Determinant, isOddPermutation } from '@colt-ts/kernels';
import type { Factors } from '../scaled-system.js';
import { gather, scatter } from '../permutation.js';
import { type Lower, solveLower, solveLowerTransposed } from '../triangular.js';

/** P S Q = L U, where row k of P S is row `rowOrder[k]` of S, and likewise for the columns. */
export class LuFactors implements Factors {
  readonly method = 'sparse LU';
  private readonly work: Float64Array;

  constructor(
    readonly L: Lower,
    readonly transposedU: Lower,
    readonly rowOrder: Int32Array,
    readonly columnOrder: Int32Array,
  ) {
    this.work = new Float64Array(rowOrder.length);
  }

  solve(x: Float64Array): void {
    this.substitute(x, this.rowOrder, this.L, this.transposedU, this.columnOrder);
  }

  solveTransposed(x: Float64Array): void {
    this.substitute(x, this.columnOrder, this.transposedU, this.L, this.rowOrder);
  }

  determinant(): Determinant {
    const { columns, starts, values } = this.transposedU;
    const product = new Determinant();
    for (let k = 0; k < columns; k++) product.multiply(values[starts[k]]);
    return isOddPermutation(this.rowOrder) === isOddPermutation(this.columnOrder) ? product : product.negate();
  }

  private substitute(x: Float64Array, before: Int32Array, first: Lower, second: Lower, after: Int32Array): void {
    gather(x, before, this.work);
    solveLower(first, this.work);
    solveLowerTransposed(second, this.work);
    scatter(this.work, after, x);
  }
}
