import { IllegalArgumentError, NonSquareMatrixError } from '@colt-ts/kernels';
import { DoubleMatrix2D } from '@colt-ts/matrix';
import { checkCount, readFiniteTranspose } from '../arguments.js';
import { multiplyTransposed, multiplyVector } from '../compressed.js';
import type { LinearOperator, Preconditioner } from './types.js';

/** An operator that may stand for a stored matrix. */
export interface SystemOperator extends LinearOperator {
  /** The largest magnitude in each row. */
  [rowSizes]?(): Float64Array;
}

/** A symbol, so that nothing in a user's operator can be taken for it. */
export const rowSizes = /* @__PURE__ */ Symbol('rowSizes');

/** Checks a matrix or an operator and returns it as an operator. */
export function toOperator(operation: string, A: DoubleMatrix2D | LinearOperator): LinearOperator {
  if (A instanceof DoubleMatrix2D) return matrixOperator(operation, A);
  if (typeof A?.apply !== 'function' || typeof A !== 'object') {
    throw new IllegalArgumentError(`${operation}: A must be a DoubleMatrix2D or an operator { rows, columns, apply }`);
  }
  checkCount(operation, "the operator's rows", A.rows, 0);
  checkCount(operation, "the operator's columns", A.columns, 0);
  return A;
}

/** The same, for methods that need a square matrix. */
export function toSquareOperator(operation: string, A: DoubleMatrix2D | LinearOperator): LinearOperator {
  const operator = toOperator(operation, A);
  if (operator.rows !== operator.columns) throw new NonSquareMatrixError(operation, operator.rows, operator.columns);
  return operator;
}

function matrixOperator(operation: string, A: DoubleMatrix2D): Required<SystemOperator> {
  const shape = { rows: A.rows(), columns: A.columns() };
  const transposed = readFiniteTranspose(operation, A);
  return {
    ...shape,
    apply: (x, y) => multiplyTransposed(transposed, x, y),
    applyTransposed: (x, y) => multiplyVector(transposed, x, y),
    [rowSizes]() {
      const { columns, starts, values } = transposed;
      const sizes = new Float64Array(columns);
      for (let i = 0; i < columns; i++) {
        for (let p = starts[i]; p < starts[i + 1]; p++) sizes[i] = Math.max(sizes[i], Math.abs(values[p]));
      }
      return sizes;
    },
  };
}

/** Checks that a preconditioner suits A. */
export function checkPreconditioner(
  operation: string,
  A: LinearOperator,
  M?: Preconditioner,
): Preconditioner | undefined {
  if (M == null) return undefined;
  if (typeof M.solve !== 'function') {
    throw new IllegalArgumentError(
      `${operation}: the preconditioner must have a solve method, as incompleteLU(A) has, but is ${String(M)}`,
    );
  }
  if ((M.size ?? A.columns) !== A.columns) {
    throw new IllegalArgumentError(
      `${operation}: the preconditioner has order ${M.size}, but A is ${A.rows} x ${A.columns}`,
    );
  }
  return M;
}

/** Returns M⁻¹ r: in z, or r itself if there is no preconditioner. */
export function precondition(M: Preconditioner | undefined, r: Float64Array, z: Float64Array): Float64Array {
  if (!M) return r;
  M.solve(r, z);
  return z;
}
