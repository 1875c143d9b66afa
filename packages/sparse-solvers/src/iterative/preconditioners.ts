import { ArithmeticError, identityPermutation, IllegalArgumentError } from '@colt-ts/kernels';
import type { DoubleMatrix2D } from '@colt-ts/matrix';
import { readFiniteMatrix, readSquareMatrix } from '../arguments.js';
import { type Compressed, diagonalOf, select, transpose } from '../compressed.js';
import { singularError, unscaled } from '../scaled-system.js';
import { LuFactors } from '../lu/lu-factors.js';
import { matchLargeEntries } from '../ordering/matching.js';
import { invertPermutation } from '../permutation.js';
import { diagonalScaling, scaleMatrix, type Scaling } from '../scaling.js';
import { requireSymmetric, symmetricPart } from '../symmetry.js';
import { norm, onCopy } from '../vectors.js';
import { factorIncompletely } from './incomplete-factor.js';
import type { Preconditioner } from './types.js';

/** What {@link lsqr} takes in place of a Jacobi preconditioner. */
const columnScalings = /* @__PURE__ */ new WeakMap<Preconditioner, Preconditioner>();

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
  const lengths = new Float64Array(columns).map((_, j) => norm(values.subarray(starts[j], starts[j + 1])) || 1);
  const M = dividingBy(rows === columns ? diagonalOf(matrix).map((value, j) => value || lengths[j]) : lengths);
  columnScalings.set(M, dividingBy(lengths));
  return M;
}

/** The preconditioner that a least-squares method is to use when it is given M. */
export function forColumns(M?: Preconditioner): Preconditioner | undefined {
  return M && (columnScalings.get(M) ?? M);
}

function dividingBy(diagonal: Float64Array): Required<Preconditioner> {
  const solve = (r: Float64Array, z: Float64Array): void => {
    for (let i = 0; i < diagonal.length; i++) z[i] = r[i] / diagonal[i];
  };
  return { size: diagonal.length, solve, solveTransposed: solve };
}

/**
 * IC(0), for {@link conjugateGradient}: a Cholesky factorization that keeps only the entries where A has them. If a
 * pivot is not positive, it starts again with a larger diagonal, so the result is always positive definite.
 *
 * @throws {@link IllegalArgumentError} unless A is finite and symmetric with a positive diagonal.
 * @category Iterative solvers
 */
export function incompleteCholesky(A: DoubleMatrix2D): Required<Preconditioner> {
  const operation = 'incompleteCholesky';
  const given = readSquareMatrix(operation, A);
  const matrix = symmetricPart(given).symmetric ?? requireSymmetric(operation, given);
  const diagonal = diagonalOf(matrix);
  const bad = diagonal.findIndex((value) => value <= 0);
  if (bad >= 0) {
    throw new IllegalArgumentError(
      `${operation}: the matrix must be positive definite, but (${bad}, ${bad}) is ${diagonal[bad]}`,
    );
  }
  return incomplete(operation, matrix, identityPermutation(matrix.rows), diagonalScaling(matrix), true);
}

/**
 * ILU(0), for {@link gmres} and {@link bicgstab}: an LU factorization that keeps only the entries where A has them. Rows
 * are first exchanged to put large entries on the diagonal, so zeros there do no harm. If a pivot vanishes, it starts
 * again with a larger diagonal.
 *
 * @throws {@link SingularMatrixError} if no exchange of rows fills the diagonal.
 * @throws {@link IllegalArgumentError} unless A is finite and square.
 * @category Iterative solvers
 */
export function incompleteLU(A: DoubleMatrix2D): Required<Preconditioner> {
  const operation = 'incompleteLU';
  const matrix = readSquareMatrix(operation, A);
  const matching = matchLargeEntries(matrix);
  if (!matching) throw singularError(operation, matrix.rows);
  return incomplete(operation, matrix, matching.rowOf, matching.scaling, false);
}

/** On a symmetric matrix ILU(0) gives L D Lᵀ, which is IC(0). */
function incomplete(
  operation: string,
  A: Compressed,
  rowOrder: Int32Array,
  scaling: Scaling,
  definite: boolean,
): Required<Preconditioner> {
  const columnOrder = identityPermutation(A.columns);
  const exchanged = select(scaleMatrix(A, scaling), invertPermutation(rowOrder), columnOrder);
  // Transposing twice sorts the rows.
  const triangles = factorIncompletely(transpose(transpose(exchanged)), definite);
  if (!triangles) throw new ArithmeticError(`${operation}: elimination overflows, however large the diagonal is made`);
  const factors = new LuFactors(triangles.L, triangles.transposedU, rowOrder, columnOrder);
  const inverse = unscaled(factors, scaling);
  return { size: A.columns, solve: onCopy(inverse.solve), solveTransposed: onCopy(inverse.solveTransposed) };
}
