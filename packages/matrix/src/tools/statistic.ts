import { exponentOf, timesPowerOfTwo } from '@colt-ts/kernels';
import { checkSameShape, checkSquare, refuse } from '../basics/checks.js';
import { checkedSource, sampleIndexes, uniform } from '../basics/random.js';
import { DenseDoubleMatrix2D } from '../double/dense-double-matrix-2d.js';
import { checkCallback } from '../functions/arguments.js';
import type { DoubleMatrix1D } from '../hierarchy/double-matrix-1d.js';
import type { DoubleMatrix2D } from '../hierarchy/double-matrix-2d.js';
import type { DoubleMatrix3D } from '../hierarchy/double-matrix-3d.js';
import { selection } from '../operations/views.js';
import { regionOf } from '../regions/arguments.js';
import { regionIfMatrix } from '../regions/region.js';
import type { BinFunction1D } from './bin-functions.js';
import { brayCurtis, canberra, euclid, largestGap, manhattan } from './distances.js';
import { centre, scaled } from './moments.js';

/** A correlation is beyond 1 by no more than this, if rounding is all that put it there. */
const ROUNDING = 1e-8;

/**
 * The distance between two vectors of one size.
 *
 * @category Utilities
 */
export type VectorVectorFunction = (x: DoubleMatrix1D, y: DoubleMatrix1D) => number;

/**
 * Where random numbers come from: an integer seed, a function that gives numbers in [0, 1), or null for a fresh seed.
 *
 * @category Utilities
 */
export type RandomSource = number | (() => number) | null;

/** The symmetric n x n matrix that has `cell(i, j)` for j <= i. */
function symmetric(n: number, cell: (i: number, j: number) => number): DenseDoubleMatrix2D {
  const result = new DenseDoubleMatrix2D(n, n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      const value = cell(i, j);
      result.setQuick(i, j, value);
      result.setQuick(j, i, value);
    }
  }
  return result;
}

function columnsOf(operation: string, matrix: DoubleMatrix2D): DoubleMatrix1D[] {
  return Array.from({ length: regionOf(operation, matrix, 2).columns }, (_, j) => matrix.viewColumn(j));
}

/**
 * Statistics of a table whose columns are variables and whose rows are observations. Pass `viewDice()` for the
 * opposite.
 *
 * @example
 * ```ts
 * const data = new DenseDoubleMatrix2D([[1, 6], [3, 2]]);
 * Statistic.covariance(data); // => [[1, -2], [-2, 4]]
 * Statistic.correlation(Statistic.covariance(data)); // => [[1, -1], [-1, 1]]
 * Statistic.distance(data, Statistic.MANHATTAN); // => [[0, 6], [6, 0]]
 * ```
 * @category Utilities
 */
// eslint-disable-next-line @typescript-eslint/no-extraneous-class -- Colt's class of static members, with overloads
export class Statistic {
  /** The root of the sum of (x - y)^2. */
  static readonly EUCLID: VectorVectorFunction = euclid;
  /** The sum of |x - y|. */
  static readonly MANHATTAN: VectorVectorFunction = manhattan;
  /** The largest |x - y|. */
  static readonly MAXIMUM: VectorVectorFunction = largestGap;
  /** The sum of |x - y| over the sum of x + y. */
  static readonly BRAY_CURTIS: VectorVectorFunction = brayCurtis;
  /** The sum of |x - y| / |x + y|, to which a pair of zeros adds nothing. */
  static readonly CANBERRA: VectorVectorFunction = canberra;

  private constructor() {}

  /** Row k of the result holds `aggregates[k]` of each column. Returns `result`, or a new dense matrix. */
  static aggregate(
    matrix: DoubleMatrix2D,
    aggregates: readonly BinFunction1D[],
    result?: DoubleMatrix2D | null,
  ): DoubleMatrix2D {
    const columns = columnsOf('aggregate', matrix);
    if (!Array.isArray(aggregates)) refuse('aggregate', 'an array of functions', aggregates);
    for (const aggregate of aggregates) checkCallback('aggregate', aggregate);
    const target = result ?? new DenseDoubleMatrix2D(aggregates.length, columns.length);
    checkSameShape('aggregate', [aggregates.length, columns.length], regionOf('aggregate', target, 2).shape);
    return target.assign(aggregates.map((aggregate) => columns.map((column) => aggregate(column))));
  }

  /** The covariances of the columns. As in Colt they divide by the number of rows. Works on a dense copy. */
  static covariance(matrix: DoubleMatrix2D): DenseDoubleMatrix2D {
    regionOf('covariance', matrix, 2);
    const centred = DenseDoubleMatrix2D.from(matrix.viewDice());
    const [n, count] = [centred.rows(), centred.columns()];
    const cells = centred.elements();
    const scales = Array.from({ length: n }, (_, j) => {
      const variable = scaled(cells.subarray(j * count, (j + 1) * count));
      centre(variable);
      return exponentOf(variable.scale);
    });
    const products = centred.zMult(centred, null, 1, 0, false, true);
    return symmetric(n, (i, j) => timesPowerOfTwo(products.getQuick(i, j) / count, -scales[i] - scales[j]));
  }

  /**
   * Overwrites a covariance matrix with Pearson's correlations, and returns it. Rounding never takes one beyond ±1.
   * Those of a variable whose variance is 0 or has overflowed are NaN.
   */
  static correlation<Matrix extends DoubleMatrix2D>(covariance: Matrix): Matrix {
    regionOf('correlation', covariance, 2);
    checkSquare('correlation', covariance);
    const deviations = Array.from(covariance.viewDiagonal(), (v) => (v > 0 && v < Infinity ? Math.sqrt(v) : NaN));
    const quotient = (i: number, j: number): number => {
      const r = covariance.getQuick(i, j) / deviations[i] / deviations[j];
      return Math.abs(r) > 1 && Math.abs(r) < 1 + ROUNDING ? Math.sign(r) : r;
    };
    return covariance.assign(symmetric(deviations.length, (i, j) => (i === j ? 1 : quotient(i, j))));
  }

  /** The distances between the columns. */
  static distance(matrix: DoubleMatrix2D, distance: VectorVectorFunction): DenseDoubleMatrix2D {
    checkCallback('distance', distance);
    const columns = columnsOf('distance', matrix).map((column) => column.copy());
    return symmetric(columns.length, (i, j) => (i === j ? 0 : distance(columns[i], columns[j])));
  }

  /** The view of `round(size * fraction)` cells, picked at random without repeats and kept in order. */
  static viewSample(vector: DoubleMatrix1D, fraction: number, random?: RandomSource): DoubleMatrix1D;
  /** The view of such a sample of the rows and of the columns. */
  static viewSample(
    matrix: DoubleMatrix2D,
    rowFraction: number,
    columnFraction: number,
    random?: RandomSource,
  ): DoubleMatrix2D;
  /** The view of such a sample of the slices, of the rows and of the columns. */
  static viewSample(
    matrix: DoubleMatrix3D,
    sliceFraction: number,
    rowFraction: number,
    columnFraction: number,
    random?: RandomSource,
  ): DoubleMatrix3D;
  static viewSample(matrix: unknown, ...args: (RandomSource | undefined)[]): unknown {
    const region = regionIfMatrix(matrix) ?? refuse('viewSample', 'a matrix', matrix);
    const { shape } = region;
    const source = args[shape.length];
    const random =
      typeof source === 'function' ? checkedSource('viewSample', source) : uniform('viewSample', source ?? undefined);
    const lists = shape.map((size, d) =>
      args[d] === 1 ? null : sampleIndexes('viewSample', size, args[d] as number, random),
    );
    return selection(region, lists).open();
  }
}
