import { IllegalArgumentError, NonSquareMatrixError } from '@colt-ts/kernels';
import { checkSquareMatrix, describe, DoubleMatrix2D } from '@colt-ts/matrix';
import { checkCount, firstNonFinite, readFiniteMatrix, readLines } from '../basics/arguments.js';
import { type Compressed, diagonalOf, isSymmetric, transpose } from '../basics/compressed.js';
import { requireSymmetric, symmetricPart } from '../basics/symmetry.js';
import { foreign, type Resident, residentSolve, storedRows } from './resident.js';
import type { LinearOperator, Preconditioner } from './types.js';

/** A user's matrix or operator, checked. */
export interface Operator extends Resident {
  readonly rows: number;
  readonly columns: number;
  /** The rows of a stored matrix, as the columns of its transpose. They may be the user's own arrays. */
  readonly stored?: Compressed;
  /** Aᵀ, or an error if the operator has no such product. */
  transposed(): Resident;
}

export function toOperator(operation: string, A: DoubleMatrix2D | LinearOperator): Operator {
  if (A instanceof DoubleMatrix2D) return storedOperator(borrowRows(operation, A));
  if (typeof A?.apply !== 'function' || typeof A !== 'object') {
    throw new IllegalArgumentError(`${operation}: A must be a DoubleMatrix2D or an operator { rows, columns, apply }`);
  }
  const rows = checkCount(operation, "the operator's rows", A.rows, 0);
  const columns = checkCount(operation, "the operator's columns", A.columns, 0);
  return {
    ...foreign(rows, columns, (x, y) => A.apply(x, y)),
    rows,
    columns,
    transposed() {
      if (typeof A.applyTransposed === 'function') return foreign(columns, rows, (x, y) => A.applyTransposed?.(x, y));
      throw new IllegalArgumentError(`${operation}: the operator needs an applyTransposed method`);
    },
  };
}

/** The same, for methods that need a square matrix. */
export function toSquareOperator(operation: string, A: DoubleMatrix2D | LinearOperator): Operator {
  const operator = toOperator(operation, A);
  if (operator.rows !== operator.columns) throw new NonSquareMatrixError(operation, operator.rows, operator.columns);
  return operator;
}

/** The matrix whose rows are the columns of `stored`. */
export function storedOperator(stored: Compressed): Operator {
  const transposed = (): Resident => storedRows(transpose(stored));
  return { ...storedRows(stored), rows: stored.columns, columns: stored.rows, stored, transposed };
}

/** Aᵀ for a finite A, without a copy if it is stored so. Nothing may write to it or keep it. */
export function borrowRows(operation: string, A: DoubleMatrix2D): Compressed {
  const [lines, areRows] = readLines(A);
  // This refuses it, and names the cell.
  if (firstNonFinite(lines.values) >= 0) readFiniteMatrix(operation, A);
  return areRows || isSymmetric(lines) ? lines : transpose(lines);
}

/** M⁻¹, if M is given and suits A. */
export function toInverse(operation: string, A: Operator, M?: Preconditioner): Resident | undefined {
  if (M == null) return undefined;
  if (typeof M.solve !== 'function') {
    throw new IllegalArgumentError(
      `${operation}: the preconditioner must have a solve method, as incompleteLU(A) has, but is ${describe(M)}`,
    );
  }
  if ((M.size ?? A.columns) !== A.columns) {
    throw new IllegalArgumentError(
      `${operation}: the preconditioner has order ${M.size}, but A is ${A.rows} x ${A.columns}`,
    );
  }
  return residentSolve(M, M.solve, A.columns);
}

/** The symmetric part of a matrix that may be positive definite, or an error. It may be the user's own arrays. */
export function readDefinite(operation: string, A: DoubleMatrix2D, what = 'matrix', mayBeEmpty = false): Compressed {
  checkSquareMatrix(operation, A);
  const given = borrowRows(operation, A);
  const matrix = symmetricPart(given).symmetric ?? requireSymmetric(operation, given, what);
  const diagonal = diagonalOf(matrix);
  const { starts } = matrix;
  const bad = diagonal.findIndex((value, i) => value <= 0 && !(mayBeEmpty && starts[i] === starts[i + 1]));
  if (bad < 0) return matrix;
  throw new IllegalArgumentError(
    `${operation}: the ${what} must be positive definite, but (${bad}, ${bad}) is ${diagonal[bad]}`,
  );
}
