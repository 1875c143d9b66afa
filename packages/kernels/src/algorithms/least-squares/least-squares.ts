import { product } from '../blas/multiply.js';
import { Block } from '../../machinery/blocks/block.js';
import { clearBelowDiagonal, maxAbs, setIdentity } from '../../machinery/blocks/cellwise.js';
import { columnMajorCopy, rowMajorCopy } from '../../machinery/blocks/copy.js';
import { checkFinite } from '../../machinery/workspace/input-range.js';
import { qrFactor, qrFormQ } from '../qr/qr-factor.js';
import { numericalRank, svd } from '../svd/svd.js';
import { clearlyFullRank, scaleColumns } from './column-scaling.js';
import { solveFullRank } from './full-rank.js';
import { leastNormSolution } from './least-norm.js';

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
  const decomposition = svd(scaled, 'economy', operation);
  const rank = numericalRank(decomposition.values, originalRows, n);
  const fullRank = rank === n && solveFullRank(A, B, 0, operation);
  if (fullRank) return { X: fullRank, rank };

  for (let j = 0; j < n; j++) if (maxAbs(scaled.part(0, j, m, 1)) === 0) scales[j] = 0;
  return { X: leastNormSolution(scaled, scales, decomposition, rank, B), rank };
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
