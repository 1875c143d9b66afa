// Turns the end of a search into what the user gets.
import { Block, copyBlock } from '@colt-ts/kernels';
import { DenseDoubleMatrix1D, type DenseDoubleMatrix2D, wrapBlock } from '@colt-ts/matrix';
import { largestMagnitude } from '../basics/vectors.js';
import type { EigenRequest } from './request.js';

/** Cells this close in size count as tied, so that rounding does not decide the sign of a vector. */
const TIE = 1 - 1e-6;

/** The end of a search: orthonormal vectors, which are the best approximations unless it converged. */
export interface Outcome {
  readonly vectors: Float64Array[];
  readonly steps: number;
  readonly converged: boolean;
}

/** Why a search of so many steps has not converged. */
export function shortfall(
  { count, progress }: EigenRequest,
  steps: number,
  cap: number,
  worst: number,
  advice: string,
): string {
  const outcome = `after ${steps} iterations; the largest residual is ${worst.toExponential(2)}`;
  if (progress.stopped) return `onProgress stopped it ${outcome}`;
  return steps + count > cap ? `reached maxIterations ${outcome}` : `stopped short ${outcome}. ${advice}`;
}

/** The sign of the largest cell. */
export function leadingSign(v: Float64Array): number {
  const nearlyLargest = TIE * largestMagnitude(v);
  return v[v.findIndex((cell) => Math.abs(cell) >= nearlyLargest)] < 0 ? -1 : 1;
}

/** The cells in the given order. */
export function orderedVector(cells: Float64Array, order: number[]): DenseDoubleMatrix1D {
  return DenseDoubleMatrix1D.wrap(Float64Array.from(order, (k) => cells[k]));
}

/** The matrix with these columns of n cells, in the given order. */
export function orderedColumns(n: number, vectors: Float64Array[], order: number[]): DenseDoubleMatrix2D {
  const V = Block.rowMajor(n, order.length);
  order.forEach((from, j) => copyBlock(Block.columnMajor(n, 1, vectors[from]), V.part(0, j, n, 1)));
  return wrapBlock(V);
}
