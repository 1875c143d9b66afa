import { exponentOf } from '../../basics/floating-point.js';
import type { Block } from '../../machinery/blocks/block.js';
import { permuted } from '../blas/permute.js';
import { qrFactor, type QRFactors } from '../qr/qr-factor.js';

/** Row i and column j of Q R are row `rows[i]` and column `order[j]` of the matrix. */
export interface WeightedQR extends QRFactors {
  rows: number[];
  order: Int32Array;
}

/** The largest magnitude in each row. */
export function rowSizes(A: Block): Float64Array {
  const sizes = new Float64Array(A.rows);
  for (let i = 0; i < A.rows; i++) {
    for (let j = 0; j < A.columns; j++) sizes[i] = Math.max(sizes[i], Math.abs(A.get(i, j)));
  }
  return sizes;
}

/**
 * The QR decomposition of a matrix whose rows may differ widely in size. Taking them largest first and pivoting the
 * columns keeps each row's error in proportion to it (Cox and Higham).
 */
export function weightedQR(A: Block, sizes: ArrayLike<number>, operation: string): WeightedQR {
  // An order by powers of two does as well as an exact one, whose sort would cost a slim matrix more than its QR.
  const bins = new Map<number, number[]>();
  for (let i = 0; i < A.rows; i++) {
    const exponent = exponentOf(sizes[i] || Number.MIN_VALUE);
    if (!bins.get(exponent)?.push(i)) bins.set(exponent, [i]);
  }
  const rows = ([] as number[]).concat(...[...bins].sort(([a], [b]) => b - a).map(([, bin]) => bin));
  return { ...qrFactor(permuted(A, rows), true, operation), rows } as WeightedQR;
}
