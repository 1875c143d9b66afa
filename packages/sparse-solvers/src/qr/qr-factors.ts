import { Determinant, isOddPermutation } from '@colt-ts/kernels';
import type { Compressed } from '../basics/compressed.js';
import { gather, scatter } from '../basics/permutation.js';
import { type Lower, solveLower, solveLowerTransposed } from '../basics/triangular.js';
import type { Factors } from '../factors/scaled-system.js';

/**
 * S P = Q R for an m x n matrix of rank r, where R is r x n and the columns that depend on others come last. Q is the
 * columns `pivotRows` of a product of reflectors I − tau v vᵀ. It serves as {@link Factors} if m = n = r.
 */
export class QrFactors implements Factors {
  readonly method = 'sparse QR';

  constructor(
    /** The vectors v, as columns. */
    private readonly reflectors: Compressed,
    private readonly taus: number[],
    private readonly pivotRows: Int32Array,
    readonly transposedR: Lower,
    readonly columnOrder: Int32Array,
  ) {}

  get rank(): number {
    return this.pivotRows.length;
  }

  /** Flags the columns that have no row of R. */
  dependentColumns(): Uint8Array {
    const flags = new Uint8Array(this.columnOrder.length);
    for (const j of this.columnOrder.subarray(this.rank)) flags[j] = 1;
    return flags;
  }

  /** Q y, reading the first r cells of y. */
  multiplyQ(y: Float64Array): Float64Array {
    const x = new Float64Array(this.reflectors.rows);
    scatter(y, this.pivotRows, x);
    for (let k = this.taus.length - 1; k >= 0; k--) this.reflect(k, x);
    return x;
  }

  /** Qᵀ b, padded with zeros to n cells. */
  multiplyQTransposed(b: Float64Array): Float64Array {
    const x = b.slice();
    for (let k = 0; k < this.taus.length; k++) this.reflect(k, x);
    const y = new Float64Array(this.columnOrder.length);
    gather(x, this.pivotRows, y);
    return y;
  }

  /** The least-squares solution of S x = b that is zero at the dependent columns. */
  basicSolution(b: Float64Array): Float64Array {
    const y = this.multiplyQTransposed(b);
    const x = new Float64Array(y.length);
    solveLowerTransposed(this.transposedR, y);
    scatter(y, this.columnOrder, x);
    return x;
  }

  /** The x of least norm that satisfies the equations of Sᵀ x = b that belong to independent columns. */
  transposedSolution(b: Float64Array): Float64Array {
    const y = new Float64Array(b.length);
    gather(b, this.columnOrder, y);
    solveLower(this.transposedR, y);
    return this.multiplyQ(y);
  }

  solve(x: Float64Array): void {
    x.set(this.basicSolution(x));
  }

  solveTransposed(x: Float64Array): void {
    x.set(this.transposedSolution(x));
  }

  determinant(): Determinant {
    const { starts, values } = this.transposedR;
    const product = new Determinant();
    for (let k = 0; k < this.rank; k++) product.multiply(values[starts[k]]);
    const signChanges =
      this.taus.length + Number(isOddPermutation(this.pivotRows)) + Number(isOddPermutation(this.columnOrder));
    return signChanges % 2 === 0 ? product : product.negate();
  }

  private reflect(k: number, x: Float64Array): void {
    const { starts, indexes, values } = this.reflectors;
    const end = starts[k + 1];
    let sum = 0;
    for (let p = starts[k]; p < end; p++) sum += values[p] * x[indexes[p]];
    if (sum === 0) return;
    sum *= this.taus[k];
    for (let p = starts[k]; p < end; p++) x[indexes[p]] -= sum * values[p];
  }
}
