import { product } from '../blas/multiply.js';
import { permuted, unpermuted } from '../blas/permute.js';
import { Block } from '../../machinery/blocks/block.js';
import { clearBelowDiagonal, maxAbs, setIdentity } from '../../machinery/blocks/cellwise.js';
import { columnMajorCopy, rowMajorCopy } from '../../machinery/blocks/copy.js';
import { checkFinite } from '../../machinery/workspace/input-range.js';
import { qrFactor, qrFormQ } from '../qr/qr-factor.js';
import { numericalRank, svd } from '../svd/svd.js';
import { clearlyFullRank, scaleColumns } from './column-scaling.js';
import { solveFullRank } from './full-rank.js';
import { leastNormSolution } from './least-norm.js';
import { rowSizes, weightedQR } from './weighted-qr.js';

/** Plain QR costs a light row as many digits as its ratio to the heaviest has. Pivoting is slower, and so waits for this one. */
const UNEVEN_ROWS = 1024;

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
  const fullRank = rank === n && solveIllConditioned(A, B, operation);
  if (fullRank) return { X: fullRank, rank };

  for (let j = 0; j < n; j++) if (maxAbs(scaled.part(0, j, m, 1)) === 0) scales[j] = 0;
  return { X: leastNormSolution(scaled, scales, decomposition, rank, B), rank };
}

/** The result of {@link leastSquares} for B = I, without forming an identity as large as a tall A is long. */
export function leastSquaresInverse(A: Block, operation: string): Block {
  const { rows: m, columns: n } = A;
  if (m <= n) return leastSquares(A, setIdentity(Block.rowMajor(m, m)), operation).X;
  const sizes = rowSizes(A);
  const largest = checkFinite(A, operation);
  const weighted = sizes.some((size) => size > 0 && UNEVEN_ROWS * size < largest) && weightedQR(A, sizes, operation);
  const factors = weighted || qrFactor(A, false, operation);
  const R = clearBelowDiagonal(rowMajorCopy(factors.QR.part(0, 0, n)));
  const { X } = leastSquares(R, setIdentity(Block.rowMajor(n, n)), operation, m);
  const Q = qrFormQ(factors, n);
  return weighted
    ? product(unpermuted(X, weighted.order), unpermuted(Q, weighted.rows).transposed())
    : product(X, Q.transposed());
}

/** {@link solveFullRank} for a tall A, in the order of rows and columns that keeps heavy rows from swamping light ones. */
function solveIllConditioned(A: Block, B: Block, operation: string): Block | undefined {
  const { rows, order } = weightedQR(A, rowSizes(A), operation);
  const X = solveFullRank(
    permuted(permuted(A.transposed(), order).transposed(), rows),
    permuted(B, rows),
    0,
    operation,
  );
  return X && unpermuted(X, order);
}
