import { identityPermutation } from '@colt-ts/kernels';
import { checkOptions, type DoubleMatrix2D, refuse } from '@colt-ts/matrix';
import { readSquareMatrix } from '../basics/arguments.js';
import { add, type Compressed, diagonalOf, multiplyTransposed, select, transpose } from '../basics/compressed.js';
import { symmetricGraph } from '../ordering/graph.js';
import { matchLargeEntries } from '../ordering/matching.js';
import { orderSymmetric } from '../ordering/minimum-degree.js';
import { invertPermutation, permuted, withFlaggedLast } from '../basics/permutation.js';
import { singularError } from '../factors/scaled-system.js';
import { diagonalScaling, scaleMatrix } from '../basics/scaling.js';
import { combine, fillPseudorandom, norm } from '../basics/vectors.js';
import { type IncompleteFactors, scaledExchange, solving, withGrowingDiagonal } from './incomplete-factors.js';
import { factorWithoutFill } from './pattern-factor.js';
import { preconditionerOf } from './resident.js';
import { factorWithThreshold } from './threshold-factor.js';
import type { IncompleteLUOptions, Preconditioner } from './types.js';

const DEFAULT_DROP_TOLERANCE = 1e-4;
const DEFAULT_FILL = 10;
/** A line with more entries than this many times the root of the order would fill all that follow it, so it goes last. */
const LONG_LINE = 10;
/** A solve with stable factors leaves a residual of at most this many times the right-hand side. */
const MAX_RESIDUAL = 100;
/** Factors that take this share of their room have had to drop large entries. */
const NEARLY_FULL = 0.9;
/** The magnitudes in a row of a discrete diffusion add up to less than this many times the diagonal entry. */
const SOUND_ROW = 4;

/**
 * An incomplete LU factorization, for {@link gmres} and {@link bicgstab}. Without options it is ILU(0), which keeps only
 * the entries where A has them. With either option it is ILUT, which keeps the large ones wherever they fall, in an order
 * that keeps them few.
 *
 * If the diagonal is weak, rows are first exchanged to put large entries there, so zeros do no harm. If a pivot
 * vanishes, or the factors are unstable, it starts again with a larger diagonal.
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
  const scaled = scaleMatrix(matrix, scaling);
  const attempt = (columnOrder: Int32Array, maxResidual: number): OrderedFactors => {
    const rowOrder = permuted(rowOf, columnOrder);
    const rows = transpose(select(scaled, invertPermutation(rowOrder), columnOrder));
    return withGrowingDiagonal(operation, (growth) => {
      const factors = hasFill
        ? factorWithThreshold(rows, growth, dropTolerance, fill)
        : factorWithoutFill(rows, growth, false);
      const residual = factors ? residualOf(rows, factors) : NaN;
      return factors && residual <= maxResidual ? { factors, rowOrder, columnOrder, residual } : undefined;
    });
  };
  const room = fill * matrix.values.length;
  // Minimum degree leaves the least to drop. Where much must go all the same, the given order loses less.
  const sparsest = hasFill ? attempt(orderByDegree(scaled, rowOf, room), Infinity) : undefined;
  const { factors, rowOrder, columnOrder } =
    sparsest && isSound(sparsest, room)
      ? sparsest
      : attempt(hasFill ? longLinesLast(scaled, rowOf) : identityPermutation(n), MAX_RESIDUAL);
  const [before, after] = [scaledExchange(rowOrder, scaling.rows), scaledExchange(columnOrder, scaling.columns)];
  const { lower, pivots, upper } = factors;
  return preconditionerOf(
    n,
    () => solving(before, factors, transpose(after)),
    () => solving(after, { lower: transpose(upper), pivots, upper: transpose(lower) }, transpose(before)),
  );
}

/** Factors of A with its rows and columns in these orders. */
interface OrderedFactors {
  readonly factors: IncompleteFactors;
  readonly rowOrder: Int32Array;
  readonly columnOrder: Int32Array;
  /** As {@link residualOf} gives it. */
  readonly residual: number;
}

/** Whether the factors are stable and have room to spare, or else lower a residual though they have none. */
function isSound({ factors: { lower, pivots, upper }, residual }: OrderedFactors, room: number): boolean {
  const entries = lower.values.length + pivots.length + upper.values.length;
  return residual <= (entries < NEARLY_FULL * room ? MAX_RESIDUAL : 1);
}

/**
 * The relative residual that a solve leaves. Triangular solves can grow exponentially though no pivot is small, as under
 * strong convection (Elman, 1986).
 */
function residualOf(rows: Compressed, { lower, pivots, upper }: IncompleteFactors): number {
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
  const relative = norm(residual) / (norm(b) || 1);
  return Number.isNaN(relative) ? Infinity : relative;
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

/** The search ends early once a single front would fill the room. */
function orderByDegree(A: Compressed, rowOf: Int32Array, room: number): Int32Array {
  const matched = select(A, invertPermutation(rowOf), identityPermutation(A.columns));
  return orderSymmetric(symmetricGraph(matched), Math.sqrt(room));
}

function longLinesLast({ columns: n, starts, indexes }: Compressed, rowOf: Int32Array): Int32Array {
  const inRow = new Int32Array(n);
  for (const i of indexes) inRow[i]++;
  const limit = LONG_LINE * Math.sqrt(n);
  const isLong = new Uint8Array(n).map((_, j) => Number(Math.max(starts[j + 1] - starts[j], inRow[rowOf[j]]) > limit));
  return withFlaggedLast(identityPermutation(n), isLong);
}
