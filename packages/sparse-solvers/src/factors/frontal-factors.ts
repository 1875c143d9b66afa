import { type Block, Determinant, isOddPermutation } from '@colt-ts/kernels';
import type { Compressed } from '../basics/compressed.js';
import { gather, scatter } from '../basics/permutation.js';
import type { Scaling } from '../basics/scaling.js';
import { type FrontalTriangle, forEachColumn, substitute } from './frontal-triangle.js';
import { solveInPanels } from './panel-solve.js';
import type { Factors } from './scaled-system.js';

/** Takes the steps of a substitution with T, or with its transpose, that belong to the fronts `from` up to `to`. */
type Sweep = (T: FrontalTriangle, from: number, to: number, transposed: boolean) => void;

/** What a block triangular matrix has above its diagonal blocks. Substitution can use it as it is, with no fill. */
export interface Coupling {
  /** I + C, with a front for each column. */
  readonly columns: FrontalTriangle;
  /** The front at which each diagonal block starts, and the last ends. The pivots before the first are not coupled. */
  readonly blockStarts: readonly number[];
}

/**
 * P S Q = L U + C, where row k of P S is row `rowOrder[k]` of S, likewise for the columns, and C is the coupling.
 * In a Cholesky factorization, L and the transpose of U are one.
 */
export class FrontalFactors implements Factors {
  private readonly permutedCells: Float64Array;
  /** The cells of the right-hand side that one front touches, side by side. */
  private readonly frontCells: Float64Array;

  constructor(
    readonly method: string,
    readonly L: FrontalTriangle,
    readonly transposedU: FrontalTriangle,
    readonly rowOrder: Int32Array,
    readonly columnOrder: Int32Array,
    readonly coupling?: Coupling,
  ) {
    this.permutedCells = new Float64Array(rowOrder.length);
    this.frontCells = new Float64Array(rowOrder.length);
  }

  solve(x: Float64Array, transposed = false): void {
    const { permutedCells, frontCells, rowOrder, columnOrder } = this;
    gather(x, transposed ? columnOrder : rowOrder, permutedCells);
    this.sweepAll(transposed, (T, from, to, back) => substitute(T, from, to, back, permutedCells, frontCells));
    scatter(permutedCells, transposed ? rowOrder : columnOrder, x);
  }

  solveTransposed(x: Float64Array): void {
    this.solve(x, true);
  }

  solveMany(transposed: boolean, S: Compressed, scaling: Scaling, B: Block, X: Block): Block | undefined {
    return solveInPanels(this, transposed, S, scaling, B, X);
  }

  /** Runs the sweeps that solve with P S Q, or with its transpose. */
  sweepAll(transposed: boolean, sweep: Sweep): void {
    const { L, transposedU, coupling } = this;
    const [first, second] = transposed ? [transposedU, L] : [L, transposedU];
    const starts = coupling?.blockStarts ?? [L.pivotStarts.length - 1];
    sweep(first, 0, starts[0], false);
    for (let k = 1; coupling && k < starts.length; k++) {
      const block = transposed ? k : starts.length - k;
      const from = starts[block - 1];
      const to = starts[block];
      if (transposed) sweep(coupling.columns, L.pivotStarts[from], L.pivotStarts[to], true);
      sweep(first, from, to, false);
      sweep(second, from, to, true);
      if (!transposed) sweep(coupling.columns, L.pivotStarts[from], L.pivotStarts[to], false);
    }
    sweep(second, 0, starts[0], true);
  }

  determinant(): Determinant {
    const product = new Determinant();
    for (const T of [this.L, this.transposedU]) forEachColumn(T, (start) => product.multiply(T.values[start]));
    return isOddPermutation(this.rowOrder) === isOddPermutation(this.columnOrder) ? product : product.negate();
  }
}
