import { cellsFor, hypot } from '@colt-ts/kernels';
import type { DoubleMatrix2D } from '@colt-ts/matrix';
import { readFiniteMatrix } from '../basics/arguments.js';
import { diagonalOf } from '../basics/compressed.js';
import { norm } from '../basics/vectors.js';
import { preconditionerOf } from './resident.js';
import type { Preconditioner } from './types.js';

/** The lengths of the columns, which {@link lsqr} takes in place of a Jacobi preconditioner. */
const columnLengths = /* @__PURE__ */ new WeakMap<Preconditioner, Float64Array>();

/**
 * The Jacobi preconditioner: the diagonal of a square A. The length of the column takes its place where that is zero,
 * if A is not square, and always in {@link lsqr}, which needs columns of equal length rather than a unit diagonal.
 *
 * @example
 * ```ts
 * const A = new SparseDoubleMatrix2D([[1e6, 0], [0, 2]]);
 * conjugateGradient(A, [1e6, 4], { preconditioner: diagonalPreconditioner(A) }).iterations; // => 1
 * ```
 * @category Iterative solvers
 */
export function diagonalPreconditioner(A: DoubleMatrix2D): Required<Preconditioner> {
  const matrix = readFiniteMatrix('diagonalPreconditioner', A);
  const { rows, columns, starts, values } = matrix;
  const lengths = new Float64Array(columns).map((_, j) => norm(values.subarray(starts[j], starts[j + 1])));
  const M = dividingBy(rows === columns ? diagonalOf(matrix).map((value, j) => value || lengths[j]) : lengths);
  columnLengths.set(M, lengths);
  return M;
}

/** The preconditioner that a least-squares method with this damping is to use when it is given M. */
export function forColumns(M: Preconditioner | undefined, damp: number): Preconditioner | undefined {
  const lengths = M && columnLengths.get(M);
  return lengths ? dividingBy(lengths.map((length) => hypot(length, damp))) : M;
}

/** A zero divides by 1. */
function dividingBy(diagonal: Float64Array): Required<Preconditioner> {
  return preconditionerOf(diagonal.length, () => ({
    cells: cellsFor(diagonal.length),
    load(space) {
      const divisors = space.copy(diagonal);
      for (let i = 0; i < divisors.length; i++) divisors[i] ||= 1;
      return (r, z) => space.divide(r, divisors, z);
    },
  }));
}
