import { type Asymmetry, EPSILON, IllegalArgumentError, mirrorsMatch } from '@colt-ts/kernels';
import { add, type Compressed, diagonalOf, isSymmetric, transpose } from './compressed.js';

/** Mirror images may differ by this many rounding errors of their own size or that of their diagonal entries. */
const ROUNDING_ERRORS = 64;

/** Whether a cell may stand for its mirror image, given the diagonal cells of their rows. */
type MirrorTest = typeof mirrorsMatch;

/** The symmetric part of a matrix, or else the cell that rules it out. */
interface SymmetricPart {
  symmetric?: Compressed;
  asymmetry?: Asymmetry;
}

/** (A + Aᵀ) / 2 if all mirror cells pass the test, by default that of a Cholesky decomposition. A itself if it is that. */
export function symmetricPart(A: Compressed, match: MirrorTest = mirrorsMatch): SymmetricPart {
  if (isSymmetric(A)) return { symmetric: A };
  const transposed = transpose(A);
  const diagonal = diagonalOf(A);
  const { starts, indexes, values } = transposed;
  // Every pair that differs has an entry in A, so those entries are all that need be visited.
  for (let column = 0; column < A.columns; column++) {
    for (let p = A.starts[column], q = starts[column]; p < A.starts[column + 1]; p++) {
      const row = A.indexes[p];
      while (q < starts[column + 1] && indexes[q] < row) q++;
      const cell = A.values[p];
      const mirror = q < starts[column + 1] && indexes[q] === row ? values[q] : 0;
      if (!match(cell, mirror, diagonal[row], diagonal[column])) return { asymmetry: { row, column, cell, mirror } };
    }
  }
  return { symmetric: add(0.5, A, 0.5, transposed) };
}

const withinRounding: MirrorTest = (cell, mirror, diagonal, otherDiagonal) =>
  Math.abs(cell - mirror) <=
  ROUNDING_ERRORS *
    EPSILON *
    Math.max(Math.abs(cell), Math.sqrt(Math.abs(diagonal)) * Math.sqrt(Math.abs(otherDiagonal)));

/** The symmetric part if it can stand for A to working accuracy, as for a computed BᵀDB, and else undefined. */
export function symmetrized(A: Compressed): Compressed | undefined {
  return symmetricPart(A, withinRounding).symmetric;
}

/** The same, or an error. */
export function requireSymmetric(operation: string, A: Compressed, what = 'matrix'): Compressed {
  const symmetric = symmetrized(A);
  if (symmetric) return symmetric;
  throw new IllegalArgumentError(
    `${operation}: the ${A.rows} x ${A.columns} ${what} must be symmetric, both triangles given`,
  );
}
