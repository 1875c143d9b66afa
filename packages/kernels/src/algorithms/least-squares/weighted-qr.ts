import type { Block } from '../../machinery/blocks/block.js';
import { maxAbs } from '../../machinery/blocks/cellwise.js';
import { ascendingOrder } from '../../machinery/blocks/permutation.js';
import { permuted } from '../blas/permute.js';
import { qrFactor, type QRFactors } from '../qr/qr-factor.js';

/** Row i and column j of Q R are row `rows[i]` and column `order[j]` of the matrix. */
export interface WeightedQR extends QRFactors {
  rows: number[];
  order: Int32Array;
}

/** The largest magnitude in each row. */
export function rowSizes(A: Block): number[] {
  return Array.from({ length: A.rows }, (_, i) => maxAbs(A.part(i, 0, 1)));
}

/**
 * The QR decomposition of a matrix whose rows may differ widely in size. Taking them largest first and pivoting the
 * columns keeps each row's error in proportion to it (Cox and Higham).
 */
export function weightedQR(A: Block, sizes: ArrayLike<number>, operation: string): WeightedQR {
  const rows = ascendingOrder(Float64Array.from(sizes, (size) => -size));
  return { ...qrFactor(permuted(A, rows), true, operation), rows } as WeightedQR;
}
