import { product } from '../blas/multiply.js';
import { solveTriangular } from '../blas/solve-triangular.js';
import { Block } from '../../machinery/blocks/block.js';
import { clearBelowDiagonal, maxAbs, scaleBlock, setIdentity } from '../../machinery/blocks/cellwise.js';
import { columnMajorCopy, rowMajorCopy } from '../../machinery/blocks/copy.js';
import { checkFinite } from '../../machinery/workspace/input-range.js';
import { ascendingOrder, gatherRows, scatterRows } from '../../machinery/blocks/permutation.js';
import { qrApplyQ, qrFactor, qrFormQ } from '../qr/qr-factor.js';
import { numericalRank, svd } from '../svd/svd.js';
import { clearlyFullRank, scaleColumns } from './column-scaling.js';
import { solveFullRank } from './full-rank.js';

/**
 * The X of least norm among those that minimize ‖A X - B‖, in a new row-major block, and the rank that A was found to
 * have after its columns were scaled. NaN and Infinity in A are refused. If A is the factor R of a taller matrix,
 * `originalRows` gives that one's height, on which the rounding in A depends.
 */
export function leastSquares(A: Block, B: Block, operation: string, originalRows = A.rows): { X: Block; rank: number } {
  const { rows: m, columns: n } = A;
  if (checkFinite(A, operation) === 0) return { X: Block.rowMajor(n, B.columns), rank: 0 };
  const wellPosed = solveFullRank(A, B, clearlyFullRank(originalRows, n), operation);
  if (wellPosed) return { X: wellPosed, rank: Math.min(m, n) };

  const scaled = columnMajorCopy(A);
  const scales = scaleColumns(scaled);
  const { values, bases } = svd(scaled, 'economy', operation);
  const rank = numericalRank(values, originalRows, n);
  const fullRank = rank === n && solveFullRank(A, B, 0, operation);
  if (fullRank) return { X: fullRank, rank };

  // With A D = U S Vᵀ cut to its rank, the minimizers are the solutions of (D⁻¹ V)ᵀ X = S⁻¹ Uᵀ B.
  const C = product(bases.U.part(0, 0, m, rank).transposed(), B);
  for (let i = 0; i < rank; i++) scaleBlock(C.part(i, 0, 1), 1 / values[i]);
  const rowSpace = bases.V.part(0, 0, n, rank);
  for (let j = 0; j < n; j++) {
    scaleBlock(rowSpace.part(j, 0, 1), maxAbs(scaled.part(0, j, m, 1)) === 0 ? 0 : 1 / scales[j]);
  }
  return { X: leastNormSolution(rowSpace, ascendingOrder(scales), C, operation), rank };
}

/** The result of {@link leastSquares} for B = I, without forming an identity as large as a tall A is long. */
export function leastSquaresInverse(A: Block, operation: string): Block {
  const { rows: m, columns: n } = A;
  if (m <= n) return leastSquares(A, setIdentity(Block.rowMajor(m, m)), operation).X;
  const factors = qrFactor(A, false, operation);
  const R = clearBelowDiagonal(rowMajorCopy(factors.QR.part(0, 0, n)));
  const { X } = leastSquares(R, setIdentity(Block.rowMajor(n, n)), operation, m);
  return product(X, qrFormQ(factors, n).transposed());
}

/**
 * The least X with Mᵀ X = C. The rows of M may differ widely in size: taking them largest first, as `rowOrder` does,
 * and pivoting the columns keeps each row's error in proportion to it (Cox and Higham).
 */
function leastNormSolution(M: Block, rowOrder: number[], C: Block, operation: string): Block {
  const { rows: n, columns: rank } = M;
  const factors = qrFactor(gatherRows(M, rowOrder, Block.rowMajor(n, rank)), true, operation);
  const Y = Block.rowMajor(n, C.columns);
  const head = gatherRows(C, factors.order ?? [], Y.part(0, 0, rank));
  solveTriangular(factors.QR.part(0, 0, rank).transposed(), head, 'lower');
  return scatterRows(qrApplyQ(factors, Y, false), rowOrder, Y);
}
