import { type Block, Determinant, isOrdinary } from '@colt-ts/kernels';
import type { DoubleMatrix2D } from '@colt-ts/matrix';
import { readLines } from '../basics/arguments.js';
import { type Compressed, diagonalOf } from '../basics/compressed.js';
import { ScaledSystem } from '../factors/scaled-system.js';
import { diagonalScaling, scaleMatrix } from '../basics/scaling.js';
import { solveColumns } from '../basics/solve-columns.js';

/**
 * One triangle of a matrix with ascending rows and a full diagonal. Column j of a lower one starts at the entry
 * `cuts[j]`, and that of an upper one ends before it.
 */
interface Triangle extends Compressed {
  readonly isLower: boolean;
  readonly cuts: Int32Array;
}

/** Overwrites x with T⁻¹ x or T⁻ᵀ x. */
function substitute(T: Triangle, transposed: boolean, x: Float64Array): void {
  const { columns: n, starts, indexes, values, isLower, cuts } = T;
  const step = isLower === transposed ? -1 : 1;
  for (let j = step > 0 ? 0 : n - 1; j >= 0 && j < n; j += step) {
    const pivot = isLower ? cuts[j] : cuts[j] - 1;
    const end = isLower ? starts[j + 1] : pivot;
    let p = isLower ? pivot + 1 : starts[j];
    let own = x[j];
    if (transposed) for (; p < end; p++) own -= values[p] * x[indexes[p]];
    x[j] = own /= values[pivot];
    for (; p < end; p++) x[indexes[p]] -= values[p] * own;
  }
}

/** A triangle with a full diagonal is its own factor. Undefined for any other A, which has ascending rows and no stored 0. */
export function triangularSystem(A: Compressed): ScaledSystem | undefined {
  const { columns, starts, indexes, values } = A;
  // Any lower triangle but a diagonal has a column that ends below it.
  let isLower = false;
  for (let j = 0; j < columns && !isLower; j++) isLower = indexes[starts[j + 1] - 1] !== j;
  const cuts = isLower ? starts : starts.subarray(1);
  const back = isLower ? 0 : 1;
  let isModerate = true;
  for (let j = 0; j < columns; j++) {
    const pivot = cuts[j] - back;
    if (starts[j] === starts[j + 1] || indexes[pivot] !== j) return undefined;
    if (!isOrdinary(Math.abs(values[pivot]))) isModerate = false;
  }
  // Substitution chooses no pivots, so scaling serves only to stay in range.
  const none = new Int32Array(columns);
  const scaling = isModerate ? { rows: none, columns: none } : diagonalScaling(A);
  const T = { ...(isModerate ? A : scaleMatrix(A, scaling)), isLower, cuts };
  return new ScaledSystem(A, scaling, T, {
    method: 'triangular',
    // Substitution errs only as much as computing a residual does (Higham, 2002, Theorem 8.5).
    needsNoRefinement: true,
    solve: (x) => substitute(T, false, x),
    solveTransposed: (x) => substitute(T, true, x),
    determinant: () => diagonalOf(T).reduce((product, cell) => product.multiply(cell), new Determinant()),
  });
}

/** T⁻¹ B as a new row-major block, reading one triangle of T. `checkDiagonal` must refuse a zero. */
export function substituteSparse(
  T: DoubleMatrix2D,
  B: Block,
  readsLower: boolean,
  checkDiagonal: (cell: number, i: number) => void,
): Block {
  const [lines, areRows] = readLines(T);
  const { columns, starts, indexes, values } = lines;
  const isLower = readsLower !== areRows;
  const cuts = new Int32Array(columns);
  for (let j = 0; j < columns; j++) {
    let p = starts[j];
    while (p < starts[j + 1] && indexes[p] !== j) p++;
    checkDiagonal(p < starts[j + 1] ? values[p] : 0, j);
    cuts[j] = isLower ? p : p + 1;
  }
  const triangle = { ...lines, isLower, cuts };
  return solveColumns(B, B.rows, {
    method: 'triangular',
    solve(x) {
      substitute(triangle, areRows, x);
      return x;
    },
  });
}
