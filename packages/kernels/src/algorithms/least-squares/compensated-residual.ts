import type { Block } from '../../machinery/blocks/block.js';

/** 2²⁷ + 1, which splits a double into two halves whose products are exact (Dekker). */
const SPLITTER = 134217729;

function upperHalf(x: number): number {
  const spread = SPLITTER * x;
  return spread - (spread - x);
}

/** The rounding error of `product` = a b. */
function productError(a: number, b: number, product: number): number {
  const aHigh = upperHalf(a);
  const bHigh = upperHalf(b);
  return aHigh * bHigh - product + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

/** The rounding error of `sum` = a + b (Knuth). */
function sumError(a: number, b: number, sum: number): number {
  const part = sum - a;
  return a - (sum - part) + (b - part);
}

/**
 * f -= r + M x and g -= Mᵀ r, where M is A with column j multiplied by `scales[j]`, as accurately as if in twice the
 * precision (Ogita, Rump and Oishi). Magnitudes must be below 1e300.
 */
export function subtractAugmentedProduct(
  A: Block,
  scales: Float64Array,
  [r, x]: Float64Array[],
  [f, g]: Float64Array[],
): void {
  const { cells, rows, columns, columnStride } = A;
  const gErrors = new Float64Array(columns);
  for (let i = 0; i < rows; i++) {
    const minusR = -r[i];
    let sum = f[i] + minusR;
    let errors = sumError(f[i], minusR, sum);
    for (let j = 0, p = A.at(i, 0); j < columns; j++, p += columnStride) {
      const cell = cells[p] * scales[j];
      const rowTerm = cell * -x[j];
      const rowSum = sum + rowTerm;
      errors += productError(cell, -x[j], rowTerm) + sumError(sum, rowTerm, rowSum);
      sum = rowSum;
      const columnTerm = cell * minusR;
      const columnSum = g[j] + columnTerm;
      gErrors[j] += productError(cell, minusR, columnTerm) + sumError(g[j], columnTerm, columnSum);
      g[j] = columnSum;
    }
    f[i] = sum + errors;
  }
  for (let j = 0; j < columns; j++) g[j] += gErrors[j];
}
