import { ArithmeticError, cellsFor, cellsForRows, identityPermutation } from '@colt-ts/kernels';
import { checkOptions, type DoubleMatrix2D, refuse } from '@colt-ts/matrix';
import { readSquareMatrix } from '../basics/arguments.js';
import {
  add,
  type Compressed,
  diagonalOf,
  identity,
  multiplyTransposed,
  select,
  transpose,
} from '../basics/compressed.js';
import { matchLargeEntries } from '../ordering/matching.js';
import { invertPermutation, permuted } from '../basics/permutation.js';
import { singularError } from '../factors/scaled-system.js';
import { diagonalScaling, scaleMatrix, scaleVector } from '../basics/scaling.js';
import { combine, fillPseudorandom, norm } from '../basics/vectors.js';
import { factorWithoutFill, type IncompleteFactors } from './incomplete-factor.js';
import { readDefinite } from './operator.js';
import { preconditionerOf, type Resident } from './resident.js';
import { factorWithThreshold } from './threshold-factor.js';
import type { IncompleteLUOptions, Preconditioner } from './types.js';

const FIRST_SHIFT = 1e-3;
const DEFAULT_DROP_TOLERANCE = 1e-4;
const DEFAULT_FILL = 10;
/** A line with more entries than this many times the root of the order would fill all that follow it, so it goes last. */
const LONG_LINE = 10;
/** A solve with stable factors leaves a residual of at most this many times the right-hand side. */
const MAX_RESIDUAL = 100;
/** The magnitudes in a row of a discrete diffusion add up to less than this many times the diagonal entry. */
const SOUND_ROW = 4;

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

/**
 * An incomplete LU factorization, for {@link gmres} and {@link bicgstab}. Without options it is ILU(0), which keeps only
 * the entries where A has them. With either option it is ILUT, which keeps the large ones wherever they fall.
 *
 * If the diagonal is weak, rows are first exchanged to put large entries there, so zeros do no harm. If a pivot vanishes, or the
 * factors are unstable, it starts again with a larger diagonal.
 *
 * @throws {@link SingularMatrixError} if no exchange of rows fills the diagonal.
 * @throws {@link IllegalArgumentError} unless A is finite and square.
 * @example
 * ```ts
 * const A = new SparseDoubleMatrix2D([[4, 1, 1], [2, 3, 0], [1, 0, 2]]);
 * const preconditioner = incompleteLU(A, { dropTolerance: 1e-3, fill: 5 });
 * gmres(A, [6, 5, 3], { preconditioner }).iterations; // => 1
 * ```
 * @category Iterative solvers
 */
export function incompleteLU(A: DoubleMatrix2D, options?: IncompleteLUOptions): Required<Preconditioner>;
/** @hidden The form that `map` can call. */
export function incompleteLU(A: DoubleMatrix2D): Required<Preconditioner>;
export function incompleteLU(A: DoubleMatrix2D, options: IncompleteLUOptions = {}): Required<Preconditioner> {
  const operation = 'incompleteLU';
  // As the callback of `map`, it gets an index.
  if (typeof options === 'number' && arguments.length === 3) options = {};
  checkOptions(operation, options, ['dropTolerance', 'fill']);
  const hasFill = (options.dropTolerance ?? options.fill) != null;
  const [dropTolerance, fill] = [options.dropTolerance ?? DEFAULT_DROP_TOLERANCE, options.fill ?? DEFAULT_FILL];
  if (typeof dropTolerance !== 'number' || !(dropTolerance >= 0 && dropTolerance <= 1)) {
    refuse(operation, 'a dropTolerance from 0 to 1', dropTolerance);
  }
  if (typeof fill !== 'number' || !(fill >= 1)) refuse(operation, 'a fill of at least 1', fill);
  const matrix = readSquareMatrix(operation, A);
  const n = matrix.rows;
  const matching = hasSoundDiagonal(matrix)
    ? { rowOf: identityPermutation(n), scaling: diagonalScaling(matrix) }
    : matchLargeEntries(matrix);
  if (!matching) throw singularError(operation, n);
  const { rowOf, scaling } = matching;
  const columnOrder = hasFill ? longLinesLast(matrix, rowOf) : identityPermutation(n);
  const rowOrder = permuted(rowOf, columnOrder);
  const rows = transpose(select(scaleMatrix(matrix, scaling), invertPermutation(rowOrder), columnOrder));
  const factors = withGrowingDiagonal(operation, (growth) => {
    const tried = hasFill
      ? factorWithThreshold(rows, growth, dropTolerance, fill)
      : factorWithoutFill(rows, growth, false);
    return tried && isStable(rows, tried) ? tried : undefined;
  });
  const [before, after] = [scaledExchange(rowOrder, scaling.rows), scaledExchange(columnOrder, scaling.columns)];
  const { lower, pivots, upper } = factors;
  return preconditionerOf(
    n,
    () => solving(before, factors, transpose(after)),
    () => solving(after, { lower: transpose(upper), pivots, upper: transpose(lower) }, transpose(before)),
  );
}

/** After a breakdown, starts again with a larger diagonal (Manteuffel, 1980). That succeeds at the latest when it dominates. */
function withGrowingDiagonal(
  operation: string,
  factor: (growth: number) => IncompleteFactors | undefined,
): IncompleteFactors {
  for (let shift = 0; shift < Infinity; shift = Math.max(FIRST_SHIFT, 4 * shift)) {
    const factors = factor(1 + shift);
    if (factors) return factors;
  }
  throw new ArithmeticError(`${operation}: elimination overflows, however large the diagonal is made`);
}

/** Triangular solves can grow exponentially though no pivot is small, as under strong convection (Elman, 1986). */
function isStable(rows: Compressed, { lower, pivots, upper }: IncompleteFactors): boolean {
  const n = pivots.length;
  const b = fillPseudorandom(new Float64Array(n), 0);
  const [x, residual] = [b.slice(), b.slice()];
  const substitute = ({ starts, indexes, values }: Compressed, i: number): void => {
    for (let p = starts[i]; p < starts[i + 1]; p++) x[i] -= values[p] * x[indexes[p]];
  };
  for (let i = 0; i < n; i++) substitute(lower, i);
  for (let i = n - 1; i >= 0; i--) {
    x[i] /= pivots[i];
    substitute(upper, i);
  }
  multiplyTransposed(rows, x, residual);
  combine(1, b, -1, residual);
  return norm(residual) <= MAX_RESIDUAL * norm(b);
}

/**
 * Whether the diagonal roughly dominates the symmetric part, as under convection of any strength. Such a matrix needs no
 * exchanges, and they would leave it with a diagonal that does no good to enlarge.
 */
function hasSoundDiagonal(A: Compressed): boolean {
  const { starts, values } = add(0.5, A, 0.5, transpose(A));
  return diagonalOf(A).every((diagonal, j) => {
    let sum = 0;
    for (let p = starts[j]; p < starts[j + 1]; p++) sum += Math.abs(values[p]);
    return sum < SOUND_ROW * Math.abs(diagonal);
  });
}

function longLinesLast({ columns: n, starts, indexes }: Compressed, rowOf: Int32Array): Int32Array {
  const inRow = new Int32Array(n);
  for (const i of indexes) inRow[i]++;
  const isLong = (j: number): boolean =>
    Math.max(starts[j + 1] - starts[j], inRow[rowOf[j]]) > LONG_LINE * Math.sqrt(n);
  const all = identityPermutation(n);
  const long = all.filter(isLong);
  all.set(all.filter((j) => !isLong(j)));
  all.set(long, n - long.length);
  return all;
}

/** The rows of the matrix that takes cell `order[k]` of a vector, times its power of two, to place k. */
function scaledExchange(order: Int32Array, exponents: Int32Array): Compressed {
  const unit = identity(order.length);
  scaleVector(unit.values, permuted(exponents, order));
  return { ...unit, indexes: order };
}

/** z = after (L D U)⁻¹ before r. */
function solving(before: Compressed, { lower, pivots, upper }: IncompleteFactors, after: Compressed): Resident {
  const matrices = [before, lower, upper, after];
  return {
    cells: matrices.reduce((sum, rows) => sum + cellsForRows(rows), cellsFor(pivots.length, 2)),
    load(space) {
      const [first, last] = [space.loadCompact(before), space.loadCompact(after)];
      const [L, U] = [space.load(lower), space.load(upper)];
      const [divisors, work] = [space.copy(pivots), space.vector(pivots.length)];
      return (r, z) => {
        space.multiply(first, r, work);
        space.substitute(L, 1, work, work);
        space.divide(work, divisors, work);
        space.substitute(U, -1, work, work);
        space.multiply(last, work, z);
      };
    },
  };
}
