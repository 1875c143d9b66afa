import { identityPermutation } from '@colt-ts/kernels';

/** Where a matrix has entries: column j has them in the rows `indexes[starts[j]]` up to `indexes[starts[j + 1]]`. */
export interface Pattern {
  readonly rows: number;
  readonly columns: number;
  readonly starts: Int32Array;
  readonly indexes: Int32Array;
}

/** A column-compressed matrix. Rows are in no particular order within a column unless a function says so. */
export interface Compressed extends Pattern {
  readonly values: Float64Array;
}

/** Turns the count of list j, held at j + 1, into list starts. Returns a copy to serve as cursors while filling. */
export function countsToStarts(counts: Int32Array): Int32Array {
  for (let j = 1; j < counts.length; j++) counts[j] += counts[j - 1];
  return counts.slice();
}

function transposeInto(A: Pattern, from?: Float64Array, to?: Float64Array): Pattern {
  const { indexes: rowOf } = A;
  const starts = new Int32Array(A.rows + 1);
  const indexes = new Int32Array(rowOf.length);
  for (let p = 0; p < indexes.length; p++) starts[rowOf[p] + 1]++;
  const next = countsToStarts(starts);
  for (let j = 0, p = 0; j < A.columns; j++) {
    for (const end = A.starts[j + 1]; p < end; p++) {
      const q = next[rowOf[p]]++;
      indexes[q] = j;
      if (from && to) to[q] = from[p];
    }
  }
  return { rows: A.columns, columns: A.rows, starts, indexes };
}

/** The pattern of Aᵀ, with ascending rows. */
export function transposePattern(A: Pattern): Pattern {
  return transposeInto(A);
}

/** Aᵀ, with ascending rows. */
export function transpose(A: Compressed): Compressed {
  const values = new Float64Array(A.values.length);
  return { ...transposeInto(A, A.values, values), values };
}

/** The listed columns of A, in that order, with row i moved to `rowPosition[i]` or left out if that is negative. */
export function select(A: Compressed, rowPosition: Int32Array, columns: Int32Array, rows = A.rows): Compressed {
  const starts = new Int32Array(columns.length + 1);
  const indexes = new Int32Array(A.indexes.length);
  const values = new Float64Array(A.indexes.length);
  let count = 0;
  for (let k = 0; k < columns.length; k++) {
    for (let p = A.starts[columns[k]], end = A.starts[columns[k] + 1]; p < end; p++) {
      if (rowPosition[A.indexes[p]] < 0) continue;
      indexes[count] = rowPosition[A.indexes[p]];
      values[count++] = A.values[p];
    }
    starts[k + 1] = count;
  }
  return {
    rows,
    columns: columns.length,
    starts,
    indexes: indexes.subarray(0, count),
    values: values.subarray(0, count),
  };
}

/** The diagonal of A. */
export function diagonalOf({ rows, columns, starts, indexes, values }: Compressed): Float64Array {
  const diagonal = new Float64Array(Math.min(rows, columns));
  for (let j = 0; j < diagonal.length; j++) {
    for (let p = starts[j], end = starts[j + 1]; p < end; p++) if (indexes[p] === j) diagonal[j] = values[p];
  }
  return diagonal;
}

/** y = A x. */
export function multiplyVector(
  { columns, starts, indexes, values }: Compressed,
  x: Float64Array,
  y: Float64Array,
): void {
  y.fill(0);
  for (let j = 0; j < columns; j++) {
    const factor = x[j];
    for (let p = starts[j], end = starts[j + 1]; p < end; p++) y[indexes[p]] += values[p] * factor;
  }
}

/** y = Aᵀ x, the faster of the two products. */
export function multiplyTransposed(A: Compressed, x: Float64Array, y: Float64Array): void {
  const { columns, starts, indexes, values } = A;
  for (let j = 0; j < columns; j++) {
    let sum = 0;
    for (let p = starts[j], end = starts[j + 1]; p < end; p++) sum += values[p] * x[indexes[p]];
    y[j] = sum;
  }
}

/** The largest sum of magnitudes in a column. */
export function norm1({ columns, starts, values }: Compressed): number {
  let largest = 0;
  for (let j = 0, p = starts[0]; j < columns; j++) {
    let sum = 0;
    for (const end = starts[j + 1]; p < end; p++) sum += Math.abs(values[p]);
    if (sum > largest) largest = sum;
  }
  return largest;
}

/** Whether A, whose rows ascend, equals its transpose exactly. */
export function isSymmetric({ rows, columns, starts, indexes, values }: Compressed): boolean {
  if (rows !== columns) return false;
  // Going through the lower triangle by columns meets the mirror images in the order in which each column stores them.
  const next = starts.slice();
  for (let j = 0; j < columns; j++) {
    const end = starts[j + 1];
    if (next[j] > end) return false;
    for (let p = next[j]; p < end; p++) {
      const mirror = next[indexes[p]]++;
      if (indexes[p] < j || indexes[mirror] !== j || values[mirror] !== values[p]) return false;
    }
  }
  return true;
}

/** Whether A has entries only where `pattern` has them. Both have the same shape and ascending rows. */
export function liesWithin(A: Pattern, pattern: Pattern): boolean {
  for (let j = 0; j < A.columns; j++) {
    const end = pattern.starts[j + 1];
    for (let p = A.starts[j], q = pattern.starts[j]; p < A.starts[j + 1]; p++) {
      while (q < end && pattern.indexes[q] < A.indexes[p]) q++;
      if (q === end || pattern.indexes[q] !== A.indexes[p]) return false;
    }
  }
  return true;
}

/** alpha A + beta B, with ascending rows as they have, and without zeros. */
export function add(alpha: number, A: Compressed, beta: number, B: Compressed): Compressed {
  const { rows, columns } = A;
  const starts = new Int32Array(columns + 1);
  const indexes = new Int32Array(A.indexes.length + B.indexes.length);
  const values = new Float64Array(indexes.length);
  let count = 0;
  for (let j = 0, p = 0, q = 0; j < columns; starts[++j] = count) {
    while (p < A.starts[j + 1] || q < B.starts[j + 1]) {
      const rowInA = p < A.starts[j + 1] ? A.indexes[p] : rows;
      const rowInB = q < B.starts[j + 1] ? B.indexes[q] : rows;
      const sum = (rowInA <= rowInB ? alpha * A.values[p++] : 0) + (rowInB <= rowInA ? beta * B.values[q++] : 0);
      if (sum === 0) continue;
      indexes[count] = Math.min(rowInA, rowInB);
      values[count++] = sum;
    }
  }
  return { rows, columns, starts, indexes: indexes.slice(0, count), values: values.slice(0, count) };
}

/** The n x n identity matrix. */
export function identity(n: number): Compressed {
  const starts = identityPermutation(n + 1);
  return { rows: n, columns: n, starts, indexes: starts.subarray(0, n), values: new Float64Array(n).fill(1) };
}
