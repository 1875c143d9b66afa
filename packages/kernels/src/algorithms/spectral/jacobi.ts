// Jacobi's method needs no reduction, which makes it the fastest for a handful of columns. It is also at least as
// accurate as QR iteration (Demmel and Veselić).
import { isOrdinary } from '../../basics/floating-point.js';
import { Block } from '../../machinery/blocks/block.js';
import { JACOBI, type JacobiPrimitives, PlainJacobi } from '../../machinery/sets/jacobi.js';
import { withWorkspace } from '../../machinery/workspace/workspace.js';
import { pointsBackward } from './results.js';

/** Up to these orders it beats QR iteration, which saves more when no vectors are wanted. */
const ORDER_WITH_VECTORS = 8;
const ORDER_FOR_VALUES = 5;
const MAX_ROWS = 16;

/** Two columns need one rotation, which is done before a workspace is set up. */
const pair = /* @__PURE__ */ new Float64Array(40);
const pairOps = /* @__PURE__ */ new PlainJacobi(pair);

export interface Diagonalized {
  values: Float64Array;
  U: Block;
  /** The largest cell of each column is positive. */
  V: Block;
}

/**
 * The ascending eigenvalues of the `symmetric` A, or else the descending singular values of any A, with the vectors.
 * Undefined for a matrix that is too large to gain, has cells that need scaling, or has a singular value so small that
 * rounding leaves no direction for its vector.
 */
export function jacobi(A: Block, symmetric: boolean, vectorsWanted: boolean): Diagonalized | undefined {
  const n = Math.min(A.rows, A.columns);
  if (n > (vectorsWanted ? ORDER_WITH_VECTORS : ORDER_FOR_VALUES) || Math.max(A.rows, A.columns) > MAX_ROWS) return;
  return n <= 2 ? diagonalize(A, symmetric, pair, pairOps, 0) : inWorkspace(A, symmetric, n);
}

function inWorkspace(A: Block, symmetric: boolean, n: number): Diagonalized | undefined {
  const size = (n + 1) * (MAX_ROWS + n + 3);
  return withWorkspace(size + 1, 'Jacobi', (workspace) =>
    diagonalize(A, symmetric, workspace.cells, workspace.use(JACOBI), workspace.vector(size)),
  );
}

/** Each column from `a` on holds one of A, one of V, and in its last cell the key by which it is sorted. */
// prettier-ignore
function diagonalize(
  A: Block, symmetric: boolean, cells: Float64Array, ops: JacobiPrimitives, a: number,
): Diagonalized | undefined {
  const isWide = A.rows < A.columns;
  const tall = isWide ? A.transposed() : A;
  const { rows: m, columns: n } = tall;
  const top = m + (m & 1), lda = top + n + (n & 1) + 2, key = lda - 1, end = a + n * lda;
  for (let j = 0, at = a; j < n; j++, at += lda) {
    for (let i = m; i < lda - 2; i++) cells[at + i] = i === top + j ? 1 : 0;
    for (let i = 0; i < m; i++) {
      const cell = (cells[at + i] = symmetric && i > j ? tall.get(j, i) : tall.get(i, j));
      if (cell !== 0 && !isOrdinary(Math.abs(cell))) return undefined;
    }
  }
  if (!ops.sweepPairs(top, n, symmetric ? 1 : 0, a, lda)) return undefined;

  for (let j = 0, at = a; j < n; j++, at += lda) {
    let squares = 0;
    for (let i = 0; !symmetric && i < m; i++) squares += cells[at + i] * cells[at + i];
    if (!symmetric && !isOrdinary(Math.sqrt(squares))) return undefined;
    cells[at + key] = symmetric ? cells[at + j] : -Math.sqrt(squares);
  }
  const values = new Float64Array(n);
  const right = Block.rowMajor(n, n), left = symmetric ? right : Block.rowMajor(m, n);
  const { cells: u } = left, { cells: v } = right;
  for (let j = 0; j < n; j++) {
    let at = a;
    for (let other = a + lda; other < end; other += lda) if (cells[other + key] < cells[at + key]) at = other;
    const value = (values[j] = symmetric ? cells[at + key] : -cells[at + key]);
    cells[at + key] = Infinity;
    const sign = pointsBackward(cells, isWide ? m : n, isWide ? at : at + top) ? -1 : 1;
    // Adding 0 turns -0 into 0.
    for (let i = 0; i < n; i++) v[i * n + j] = sign * cells[at + top + i] + 0;
    for (let i = 0; !symmetric && i < m; i++) u[i * n + j] = (sign * cells[at + i]) / value + 0;
  }
  return { values, U: isWide ? right : left, V: isWide ? left : right };
}
