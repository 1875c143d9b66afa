import { product } from '../blas/multiply.js';
import { unpermuted } from '../blas/permute.js';
import { solveTriangular } from '../blas/solve-triangular.js';
import { hypot } from '../../basics/floating-point.js';
import { Block } from '../../machinery/blocks/block.js';
import { clearBelowDiagonal, scaleBlock, setIdentity } from '../../machinery/blocks/cellwise.js';
import { copyBlock, rowMajorCopy } from '../../machinery/blocks/copy.js';
import { gatherRows, scatterRows } from '../../machinery/blocks/permutation.js';
import { qrApplyQ, qrFactor, qrFormQ } from '../qr/qr-factor.js';
import type { SVD } from '../svd/svd.js';
import { fitAllowance, isRoundingNoise } from './shortening.js';
import { weightedQR } from './weighted-qr.js';

/** One solve, and two that make up for the coefficients that were taken for 0. */
const PASSES = 3;

/**
 * The least-squares solution of least norm, from the SVD of S = A diag(`scales`) cut to its rank. The scale of an empty
 * column is 0. Where that solution would fit B worse, it gives the one that is least for the scaled columns.
 */
export function leastNormSolution(
  S: Block,
  scales: Float64Array,
  { values, bases }: SVD,
  rank: number,
  B: Block,
): Block {
  const { rows: m, columns: n } = S;
  const V = bases.V.part(0, 0, n, rank);
  const inverses = values.map((value) => 1 / value);
  const Y = product(V, scaleRows(product(bases.U.part(0, 0, m, rank).transposed(), B), inverses));

  // The minimizers are the X with Eᵀ diag(scales)⁻¹ X = Eᵀ Y.
  const { E, cleaned } = echelonBasis(V, values, scales);
  const lengths = scales.map((scale) => scale && 1 / scale);
  const addLeastSolution = leastNormSolver(scaleRows(cleaned, lengths), lengths);
  const X = Block.rowMajor(n, B.columns);
  let gap = Y;
  for (let pass = 0; pass < PASSES; pass++) {
    addLeastSolution(product(E.transposed(), gap), X);
    gap = subtract(Y, scaleRows(rowMajorCopy(X), lengths));
  }

  const misfit = product(S, gap);
  const residual = subtract(B, product(S, Y));
  const balanced = scaleRows(rowMajorCopy(Y), scales);
  for (let j = 0; j < B.columns; j++) {
    const [change, b, y, r] = [misfit, B, Y, residual].map((block) => columnLength(block, j));
    if (!(change <= fitAllowance(b, y, r, m + n))) copyBlock(balanced.part(0, j, n, 1), X.part(0, j, n, 1));
  }
  return X;
}

/**
 * The basis E of the span of V whose row j gives column j of S in terms of independent columns, and a copy without the
 * coefficients that are rounding noise.
 */
function echelonBasis(V: Block, values: Float64Array, scales: Float64Array): { E: Block; cleaned: Block } {
  const { rows: n, columns: rank } = V;
  const factors = qrFactor(V.transposed(), true, 'solve');
  const order = factors.order ?? [];
  const triangle = factors.QR.part(0, 0, rank, rank);
  const coefficients = clearBelowDiagonal(rowMajorCopy(factors.QR));
  solveTriangular(triangle, coefficients.part(0, rank), 'upper');
  setIdentity(coefficients.part(0, 0, rank, rank));
  // But for a rotation, this is the pseudoinverse of the independent columns, times the norm of S.
  const relative = values.map((value) => values[0] / value);
  const inverse = scaleRows(qrFormQ(factors, rank), relative);
  solveTriangular(triangle, inverse.transposed(), 'upper');

  const E = unpermuted(coefficients.transposed(), order);
  const cleaned = rowMajorCopy(E);
  for (let k = 0; k < rank; k++) {
    const sensitivity = columnLength(inverse, k);
    for (let j = 0; j < n; j++) {
      if (isRoundingNoise(E.get(j, k), sensitivity, scales[order[k]] / scales[j])) cleaned.set(j, k, 0);
    }
  }
  return { E, cleaned };
}

/** Adds to X the least solution of Mᵀ X = C, where the rows of M have about these sizes. */
function leastNormSolver(M: Block, sizes: Float64Array): (C: Block, X: Block) => void {
  const { rows: n, columns: rank } = M;
  const factors = weightedQR(M, sizes, 'solve');
  return (C, X) => {
    const padded = Block.rowMajor(n, C.columns);
    const head = gatherRows(C, factors.order, padded.part(0, 0, rank));
    solveTriangular(factors.QR.part(0, 0, rank).transposed(), head, 'lower');
    const step = scatterRows(qrApplyQ(factors, padded, false), factors.rows, padded);
    subtract(X, scaleBlock(step, -1), X);
  };
}

function scaleRows(A: Block, factors: Float64Array): Block {
  for (let i = 0; i < A.rows; i++) scaleBlock(A.part(i, 0, 1), factors[i]);
  return A;
}

/** A - B, over B unless told otherwise. */
function subtract(A: Block, B: Block, result = B): Block {
  for (let i = 0; i < A.rows; i++) for (let j = 0; j < A.columns; j++) result.set(i, j, A.get(i, j) - B.get(i, j));
  return result;
}

function columnLength(A: Block, j: number): number {
  let length = 0;
  for (let i = 0; i < A.rows; i++) length = hypot(length, A.get(i, j));
  return length;
}
