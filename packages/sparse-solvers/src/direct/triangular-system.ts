import { type Block, Determinant, isOrdinary } from '@colt-ts/kernels';
import type { DoubleMatrix2D } from '@colt-ts/matrix';
import { readLines } from '../basics/arguments.js';
import { type Compressed, diagonalOf } from '../basics/compressed.js';
import { ScaledSystem } from '../factors/scaled-system.js';
import { diagonalScaling, scaleMatrix } from '../basics/scaling.js';
import { solveColumns } from '../basics/solve-columns.js';

/** 1 for a lower triangle and -1 for an upper: the sign of row − column. */
type Side = number;

/** Overwrites x with T⁻¹ x or T⁻ᵀ x, where T is the given diagonal and the entries of A on one side of it. */
function substitute(A: Compressed, diagonal: Float64Array, side: Side, transposed: boolean, x: Float64Array): void {
  const { columns: n, starts, indexes, values } = A;
  const step = transposed ? -side : side;
  for (let j = step > 0 ? 0 : n - 1; j >= 0 && j < n; j += step) {
    let own = transposed ? x[j] : x[j] / diagonal[j];
    for (let p = starts[j], end = starts[j + 1]; p < end; p++) {
      const i = indexes[p];
      if (side > 0 ? i <= j : i >= j) continue;
      if (transposed) own -= values[p] * x[i];
      else x[i] -= values[p] * own;
    }
    x[j] = transposed ? own / diagonal[j] : own;
  }
}

/** A triangular matrix with ascending rows and no zero on its diagonal is its own factor. Undefined for any other. */
export function triangularSystem(A: Compressed): ScaledSystem | undefined {
  const { columns, starts, indexes } = A;
  const pivots = new Float64Array(columns);
  let [isLower, isUpper, isModerate] = [true, true, true];
  for (let j = 0; j < columns; j++) {
    isLower &&= indexes[starts[j]] === j;
    isUpper &&= indexes[starts[j + 1] - 1] === j;
    if (starts[j] === starts[j + 1] || !(isLower || isUpper)) return undefined;
    isModerate &&= isOrdinary(Math.abs((pivots[j] = A.values[isLower ? starts[j] : starts[j + 1] - 1])));
  }
  // Substitution chooses no pivots, so scaling serves only to stay in range.
  const none = new Int32Array(columns);
  const scaling = isModerate ? { rows: none, columns: none } : diagonalScaling(A);
  const scaled = isModerate ? A : scaleMatrix(A, scaling);
  const diagonal = isModerate ? pivots : diagonalOf(scaled);
  const side = isLower ? 1 : -1;
  return new ScaledSystem(A, scaling, scaled, {
    method: 'triangular',
    solve: (x) => substitute(scaled, diagonal, side, false, x),
    solveTransposed: (x) => substitute(scaled, diagonal, side, true, x),
    determinant: () => diagonal.reduce((product, cell) => product.multiply(cell), new Determinant()),
  });
}

/** T⁻¹ B as a new row-major block, reading one triangle of T. `checkDiagonal` may refuse it. */
export function substituteSparse(
  T: DoubleMatrix2D,
  B: Block,
  isLower: boolean,
  checkDiagonal: (cell: number, i: number) => void,
): Block {
  const [lines, areRows] = readLines(T);
  const diagonal = diagonalOf(lines);
  const zero = diagonal.indexOf(0);
  if (zero >= 0) checkDiagonal(0, zero);
  return solveColumns(B, B.rows, {
    method: 'triangular',
    solve(x) {
      substitute(lines, diagonal, isLower === areRows ? -1 : 1, areRows, x);
      return x;
    },
  });
}
