import { checkFunction, checkSameShape, checkSquare, refuse } from '../checks.js';
import { Functions } from '../functions/functions.js';
import { sampleIndexes, uniform } from '../functions/random.js';
import { pure } from '../functions/traits.js';
import type { DoubleDoubleFunction } from '../functions/types.js';
import type { DoubleMatrix1D } from '../hierarchy/double-matrix-1d.js';
import type { DoubleMatrix2D } from '../hierarchy/double-matrix-2d.js';
import type { DoubleMatrix3D } from '../hierarchy/double-matrix-3d.js';
import { selection } from '../layout/views.js';
import { regionIfMatrix, regionOf } from '../region.js';
import { DenseDoubleMatrix2D } from '../storages/dense.js';
import type { BinFunction1D } from './bin-functions.js';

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

function sumOver(x: DoubleMatrix1D, y: DoubleMatrix1D, term: DoubleDoubleFunction): number {
  const total = x.aggregate(y, Functions.plus, pure(term));
  return x.size() === 0 ? 0 : total;
}

function largestGap(x: DoubleMatrix1D, y: DoubleMatrix1D): number {
  const gap = x.aggregate(
    y,
    Functions.max,
    pure((a, b) => Math.abs(a - b)),
  );
  return x.size() === 0 ? 0 : gap;
}

function euclid(x: DoubleMatrix1D, y: DoubleMatrix1D): number {
  // Scaling keeps the squares from overflowing or vanishing.
  const scale = largestGap(x, y);
  return scale > 0 && scale < Infinity ? scale * Math.sqrt(sumOver(x, y, (a, b) => ((a - b) / scale) ** 2)) : scale;
}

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
  return Array.from({ length: regionOf(operation, matrix, 2).layout.axes[1].size }, (_, j) => matrix.viewColumn(j));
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
  static readonly MANHATTAN: VectorVectorFunction = (x, y) => sumOver(x, y, (a, b) => Math.abs(a - b));
  /** The largest |x - y|. */
  static readonly MAXIMUM: VectorVectorFunction = largestGap;
  /** The sum of |x - y| over the sum of x + y. */
  static readonly BRAY_CURTIS: VectorVectorFunction = (x, y) => Statistic.MANHATTAN(x, y) / (x.zSum() + y.zSum());
  /** The sum of |x - y| / |x + y|, to which a pair of zeros adds nothing. */
  static readonly CANBERRA: VectorVectorFunction = (x, y) =>
    sumOver(x, y, (a, b) => (a === 0 && b === 0 ? 0 : Math.abs((a - b) / (a + b))));

  private constructor() {}

  /** Row k of the result holds `aggregates[k]` of each column. Returns `result`, or a new dense matrix. */
  static aggregate(
    matrix: DoubleMatrix2D,
    aggregates: readonly BinFunction1D[],
    result?: DoubleMatrix2D | null,
  ): DoubleMatrix2D {
    const columns = columnsOf('aggregate', matrix);
    if (!Array.isArray(aggregates)) refuse('aggregate', 'an array of functions', aggregates);
    for (const aggregate of aggregates) checkFunction('aggregate', aggregate);
    const target = result ?? new DenseDoubleMatrix2D(aggregates.length, columns.length);
    checkSameShape('aggregate', [aggregates.length, columns.length], regionOf('aggregate', target, 2).layout.shape);
    return target.assign(aggregates.map((aggregate) => columns.map((column) => aggregate(column))));
  }

  /** The covariances of the columns. As in Colt they divide by the number of rows. Works on a dense copy. */
  static covariance(matrix: DoubleMatrix2D): DenseDoubleMatrix2D {
    regionOf('covariance', matrix, 2);
    const centred = DenseDoubleMatrix2D.from(matrix.viewDice());
    const [n, count] = [centred.rows(), centred.columns()];
    for (let j = 0; j < n; j++) {
      const variable = centred.viewRow(j);
      // The second pass removes what rounding left of the mean.
      for (let pass = 0; pass < 2; pass++) variable.assign(Functions.minus(variable.zSum() / count));
    }
    const products = centred.zMult(centred, null, 1, 0, false, true);
    return symmetric(n, (i, j) => products.getQuick(i, j) / count);
  }

  /** Overwrites a covariance matrix with Pearson's correlations, and returns it. */
  static correlation<Matrix extends DoubleMatrix2D>(covariance: Matrix): Matrix {
    regionOf('correlation', covariance, 2);
    checkSquare('correlation', covariance);
    const deviations = Array.from({ length: covariance.rows() }, (_, i) => Math.sqrt(covariance.getQuick(i, i)));
    const quotient = (i: number, j: number): number => covariance.getQuick(i, j) / deviations[i] / deviations[j];
    return covariance.assign(symmetric(deviations.length, (i, j) => (i === j ? 1 : quotient(i, j))));
  }

  /** The distances between the columns. */
  static distance(matrix: DoubleMatrix2D, distance: VectorVectorFunction): DenseDoubleMatrix2D {
    checkFunction('distance', distance);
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
    const { shape } = region.layout;
    const source = args[shape.length];
    const random = typeof source === 'function' ? source : uniform('viewSample', source ?? undefined);
    const lists = shape.map((size, d) =>
      args[d] === 1 ? null : sampleIndexes('viewSample', size, args[d] as number, random),
    );
    return region.view(selection(region.layout, lists)).open();
  }
}
