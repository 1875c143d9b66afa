import { identityPermutation } from '@colt-ts/kernels';
import type { DoubleMatrix2D } from '@colt-ts/matrix';
import { diagonalScaling, scaleMatrix } from '../basics/scaling.js';
import { scaledExchange, solving, withGrowingDiagonal } from './incomplete-factors.js';
import { readDefinite } from './operator.js';
import { factorWithoutFill } from './pattern-factor.js';
import { preconditionerOf } from './resident.js';
import type { Preconditioner } from './types.js';

/**
 * IC(0), for {@link conjugateGradient}: a Cholesky factorization that keeps only the entries where A has them. If a
 * pivot is not positive, it starts again with a larger diagonal, so the result is always positive definite.
 *
 * @throws {@link IllegalArgumentError} unless A is finite and symmetric with a positive diagonal.
 * @category Iterative solvers
 */
export function incompleteCholesky(A: DoubleMatrix2D): Required<Preconditioner> {
  const operation = 'incompleteCholesky';
  const matrix = readDefinite(operation, A);
  const scaling = diagonalScaling(matrix);
  const scaled = scaleMatrix(matrix, scaling);
  const order = identityPermutation(matrix.rows);
  // On a symmetric matrix ILU(0) gives L D Lᵀ, which is IC(0).
  const factors = withGrowingDiagonal(operation, (growth) => factorWithoutFill(scaled, growth, true));
  const exchange = scaledExchange(order, scaling.rows);
  return preconditionerOf(matrix.rows, () => solving(exchange, factors, exchange));
}
