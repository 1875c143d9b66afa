import {
  Block,
  clearAboveDiagonal,
  clearBelowDiagonal,
  factorTridiagonal,
  identityPermutation,
  IllegalArgumentError,
  isExactlySymmetric,
  luFactor,
  luSolve,
  type Pivoting,
  rowMajorCopy,
  setDiagonal,
  type TridiagonalFactors,
} from '@colt-ts/kernels';
import { type DoubleMatrix2D, readBlock, sharedBlock, storageOf, visitNonZeros, wrapBlock } from '@colt-ts/matrix';

/** P A = L U, with L (unit diagonal omitted) and U in one matrix. */
export interface LUFactors {
  LU: DoubleMatrix2D;
  /** Row i of L U is row `order[i]` of A. */
  order: Int32Array;
  /** Whether A is known to equal its transpose. */
  symmetric: boolean;
  /** A⁻¹ B in a new row-major block. */
  solve(B: Block): Block;
}

export function factorsOf(LU: DoubleMatrix2D, order: Int32Array, symmetric = false): LUFactors {
  return { LU, order, symmetric, solve: (B) => luSolve(readBlock(LU), order, B, Block.rowMajor(B.rows, B.columns)) };
}

/**
 * Factors A. With `inPlace` the factors also overwrite it, where its storage can hold them. With `tryBand`, a matrix
 * that proves to be tridiagonal takes linear time from there on.
 */
export function factorLU(A: DoubleMatrix2D, pivoting: Pivoting, inPlace: boolean, tryBand: boolean): LUFactors {
  const factors =
    (tryBand && pivoting === 'partial' && factorIfTridiagonal(A, inPlace)) || factorDense(A, pivoting, inPlace);
  if (!inPlace || factors.LU === A) return factors;
  try {
    A.assign(factors.LU);
  } catch (error) {
    const isBanded = storageOf(A) === 'tridiagonal' || storageOf(A) === 'diagonal';
    if (!(isBanded && error instanceof IllegalArgumentError)) throw error;
  }
  return factors;
}

function factorDense(A: DoubleMatrix2D, pivoting: Pivoting, inPlace: boolean): LUFactors {
  const shared = sharedBlock(A);
  const source = shared ?? readBlock(A);
  const target = shared && !inPlace ? Block.columnMajor(A.rows(), A.columns()) : source;
  const symmetric = isExactlySymmetric(source);
  const order = luFactor(source, target, pivoting);
  return factorsOf(target === shared ? A : wrapBlock(target), order, symmetric);
}

function factorIfTridiagonal(A: DoubleMatrix2D, inPlace: boolean): LUFactors | undefined {
  const n = A.rows();
  if (n !== A.columns() || n === 0) return undefined;
  let isTridiagonal = true;
  visitNonZeros(A, (row, column) => (isTridiagonal &&= Math.abs(row - column) <= 1));
  if (!isTridiagonal) return undefined;

  const [lower, diagonal, upper] = [n - 1, n, n - 1].map((length) => new Float64Array(length));
  const overwrite = inPlace && sharedBlock(A) !== undefined;
  for (let i = 0; i < n; i++) diagonal[i] = A.getQuick(i, i);
  for (let i = 0; i + 1 < n; i++) {
    lower[i] = A.getQuick(i + 1, i);
    upper[i] = A.getQuick(i, i + 1);
    if (overwrite) A.setQuick(i + 1, i, 0);
  }
  const symmetric = lower.every((cell, i) => cell === upper[i]);
  const band = factorTridiagonal(lower, diagonal, upper);
  // What is like a view takes any pattern, even if the storage under it is banded.
  const LU = overwrite ? A : storageOf(A) === 'dense' ? wrapBlock(Block.rowMajor(n, n)) : A.viewPart(0, 0, n, n).like();
  const solve = (B: Block): Block => {
    const X = rowMajorCopy(B);
    band.solve(X);
    return X;
  };
  return { LU, order: spreadBand(band, LU), symmetric, solve };
}

/** Writes the factors to their cells of LU, and returns the order of the rows. */
function spreadBand(
  { multipliers, diagonal, upper, secondUpper, swapped }: TridiagonalFactors,
  LU: DoubleMatrix2D,
): Int32Array {
  const n = diagonal.length;
  // A multiplier travels down with its row for as long as the following steps swap.
  for (let i = n - 1, restingRow = i; i >= 0; i--) {
    LU.setQuick(i, i, diagonal[i]);
    if (i + 1 < n) LU.setQuick(i, i + 1, upper[i]);
    if (i + 2 < n) LU.setQuick(i, i + 2, secondUpper[i]);
    if (i + 1 < n) LU.setQuick(restingRow, i, multipliers[i]);
    if (!swapped[i]) restingRow = i;
  }
  const order = identityPermutation(n);
  for (let i = 0; i + 1 < n; i++) if (swapped[i]) [order[i], order[i + 1]] = [order[i + 1], order[i]];
  return order;
}

/** A copy of L or U in its economy shape: dense or sparse as LU is. */
export function triangleOf(LU: DoubleMatrix2D, triangle: 'lower' | 'upper'): DoubleMatrix2D {
  const k = Math.min(LU.rows(), LU.columns());
  const isLower = triangle === 'lower';
  const part = isLower ? LU.viewPart(0, 0, LU.rows(), k) : LU.viewPart(0, 0, k, LU.columns());
  if (storageOf(LU) === 'dense') {
    const copy = rowMajorCopy(readBlock(part));
    return wrapBlock(isLower ? setDiagonal(clearAboveDiagonal(copy), 1) : clearBelowDiagonal(copy));
  }
  const copy = part.like();
  visitNonZeros(part, (row, column, value) => {
    if (row > column === isLower) copy.setQuick(row, column, value);
  });
  for (let i = 0; isLower && i < k; i++) copy.setQuick(i, i, 1);
  return copy;
}
