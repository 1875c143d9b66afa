import { exponentOf, powerOfTwo, timesPowerOfTwo } from '@colt-ts/kernels';
import { type Compressed, diagonalOf } from './compressed.js';
import { largestMagnitude } from './vectors.js';

/**
 * Multiplies entry (i, j) by 2^(rows[i] + columns[j]). Powers of two add no rounding error, and their exponents cannot
 * overflow.
 */
export interface Scaling {
  readonly rows: Int32Array;
  readonly columns: Int32Array;
}

const UNSET = 2 ** 29;

/** The exponent that brings |x| into [1, 2), or 0 if x is zero. */
export function normalizingExponent(x: number): number {
  return x === 0 ? 0 : 0 - exponentOf(x);
}

/** Looking a power of two up is several times faster than making it from bits. */
const TABLED = 128;
const POWERS = /* @__PURE__ */ Float64Array.from({ length: 256 }, (_, k) => powerOfTwo(k - TABLED));

/** 2^exponent, or 0 if that is beyond the table. */
export function tabledPower(exponent: number): number {
  return exponent >= -TABLED && exponent < TABLED ? POWERS[exponent + TABLED] : 0;
}

/** x 2^exponent. */
export function scaleCell(x: number, exponent: number): number {
  const power = tabledPower(exponent);
  return power > 0 ? x * power : timesPowerOfTwo(x, exponent);
}

/** Overwrites x[i] with x[i] 2^(exponents[i] + shift). */
export function scaleVector(x: Float64Array, exponents: Int32Array, shift = 0): void {
  for (let i = 0; i < x.length; i++) x[i] = scaleCell(x[i], exponents[i] + shift);
}

/** A scaled copy of A, which shares its pattern. */
export function scaleMatrix(A: Compressed, { rows, columns }: Scaling): Compressed {
  const { starts, indexes } = A;
  const values = A.values.slice();
  for (let j = 0, p = 0; j < A.columns; j++) {
    for (const end = starts[j + 1]; p < end; p++) values[p] = scaleCell(values[p], rows[indexes[p]] + columns[j]);
  }
  return { rows: A.rows, columns: A.columns, starts, indexes, values };
}

/** A copy of A with row i multiplied by 2^`exponents[i]`. */
export function scaleRows(A: Compressed, exponents: Int32Array): Compressed {
  return scaleMatrix(A, { rows: exponents, columns: new Int32Array(A.columns) });
}

/** A copy of A with column j multiplied by 2^`exponents[j]`. */
export function scaleColumns(A: Compressed, exponents: Int32Array): Compressed {
  return scaleMatrix(A, { rows: new Int32Array(A.rows), columns: exponents });
}

/** The scaling that undoes `first` and then applies `second`. */
export function scalingBetween(first: Scaling, second: Scaling): Scaling {
  return {
    rows: second.rows.map((exponent, i) => exponent - first.rows[i]),
    columns: second.columns.map((exponent, j) => exponent - first.columns[j]),
  };
}

/** The scaling that treats all entries alike and brings the largest near 1. */
export function uniformScaling(A: Compressed): Scaling {
  const exponent = normalizingExponent(largestMagnitude(A.values));
  return { rows: new Int32Array(A.rows).fill(exponent), columns: new Int32Array(A.columns) };
}

/** The symmetric scaling that brings the diagonal near 1. */
export function diagonalScaling(A: Compressed): Scaling {
  const diagonal = diagonalOf(A);
  const exponents = new Int32Array(A.columns);
  for (let j = 0; j < A.columns; j++) exponents[j] = (normalizingExponent(diagonal[j]) + 1) >> 1;
  return { rows: exponents, columns: exponents };
}

/** For each entry, the exponent that would bring it near 1. Entries must not be zero. */
export function entryExponents({ values }: Compressed): Int32Array {
  // Rounding relative to the largest entry makes the differences the same for any multiple of the matrix.
  const largest = Math.log2(largestMagnitude(values));
  const exponents = new Int32Array(values.length);
  for (let p = 0; p < values.length; p++) {
    exponents[p] = Math.round(largest - Math.log2(Math.abs(values[p]))) - Math.round(largest);
  }
  return exponents;
}

/** Brings the largest entry of each row, then that of each column, near 1. */
export function equilibrate(A: Compressed, exponents = entryExponents(A)): Scaling {
  const rows = new Int32Array(A.rows).fill(UNSET);
  for (let p = 0; p < exponents.length; p++) rows[A.indexes[p]] = Math.min(rows[A.indexes[p]], exponents[p]);
  for (let i = 0; i < A.rows; i++) if (rows[i] === UNSET) rows[i] = 0;
  return equilibrateColumns(A, rows, exponents);
}

/** Completes a scaling of the rows so that the largest entry of each column is near 1. */
export function equilibrateColumns(A: Compressed, rows: Int32Array, exponents = entryExponents(A)): Scaling {
  const columns = new Int32Array(A.columns);
  for (let j = 0; j < A.columns; j++) {
    let least = UNSET;
    for (let p = A.starts[j]; p < A.starts[j + 1]; p++) least = Math.min(least, exponents[p] - rows[A.indexes[p]]);
    if (least !== UNSET) columns[j] = least;
  }
  return { rows, columns };
}

/** How many powers of two lie between the lowest exponent and the highest. */
export function spread(exponents: Int32Array): number {
  let lowest = UNSET;
  let highest = -UNSET;
  for (let k = 0; k < exponents.length; k++) {
    if (exponents[k] < lowest) lowest = exponents[k];
    if (exponents[k] > highest) highest = exponents[k];
  }
  return Math.max(0, highest - lowest);
}

/** The exponents that undo these. */
export function negated(exponents: Int32Array): Int32Array {
  return exponents.map((exponent) => -exponent);
}
