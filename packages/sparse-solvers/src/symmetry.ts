import { EPSILON, IllegalArgumentError } from '@colt-ts/kernels';
import { add, type Compressed, diagonalOf, isSymmetric, transpose } from './compressed.js';

/** Mirror images may differ by this many rounding errors of their own size or that of their diagonal entries. */
const ROUNDING_ERRORS = 64;

/** A if it is symmetric, its symmetric part if it is so up to rounding, as a computed BᵀDB is, and else undefined. */
export function symmetrized(A: Compressed): Compressed | undefined {
  if (isSymmetric(A)) return A;
  const transposed = transpose(A);
  const { starts, indexes, values } = add(1, A, -1, transposed);
  const roots = diagonalOf(A).map((value) => Math.sqrt(Math.abs(value)));
  const column = new Float64Array(A.rows);
  for (let j = 0; j < A.columns; j++) {
    for (let p = A.starts[j]; p < A.starts[j + 1]; p++) column[A.indexes[p]] = Math.abs(A.values[p]);
    for (let p = starts[j]; p < starts[j + 1]; p++) {
      if (Math.abs(values[p]) > ROUNDING_ERRORS * EPSILON * Math.max(column[indexes[p]], roots[indexes[p]] * roots[j]))
        return undefined;
    }
    for (let p = A.starts[j]; p < A.starts[j + 1]; p++) column[A.indexes[p]] = 0;
  }
  return add(0.5, A, 0.5, transposed);
}

/** The same, or an error. */
export function requireSymmetric(operation: string, A: Compressed): Compressed {
  const symmetric = symmetrized(A);
  if (symmetric) return symmetric;
  throw new IllegalArgumentError(
    `${operation}: the ${A.rows} x ${A.columns} matrix must be symmetric, both triangles given`,
  );
}
