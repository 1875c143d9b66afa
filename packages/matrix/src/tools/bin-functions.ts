import { refuse } from '../checks.js';
import { Functions } from '../functions/functions.js';
import type { DoubleMatrix1D } from '../hierarchy/double-matrix-1d.js';

/**
 * A summary of some cells, such as their mean. `Formatter` prints its `name`.
 *
 * @category Utilities
 */
export type BinFunction1D = (cells: DoubleMatrix1D) => number;

function meanOf(cells: DoubleMatrix1D): number {
  return cells.zSum() / cells.size();
}

function sumOfLogs(cells: DoubleMatrix1D): number {
  return cells.size() === 0 ? 0 : cells.aggregate(Functions.plus, Functions.log);
}

function quantileOf(cells: DoubleMatrix1D, fraction: number): number {
  const sorted = Float64Array.from(cells).sort();
  if (Number.isNaN(sorted.at(-1) ?? NaN)) return NaN;
  const place = fraction * (sorted.length - 1);
  const [below, above] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
  return below === above ? below : (1 - (place % 1)) * below + (place % 1) * above;
}

/**
 * Ready-made summaries for `Statistic.aggregate`, `Sorting` and `Formatter.toTitleString`.
 *
 * @example
 * ```ts
 * BinFunctions1D.median(new DenseDoubleMatrix1D([7, 1, 4, 2])); // => 3
 * ```
 * @category Utilities
 */
export const BinFunctions1D = {
  /** The largest cell. */
  max: (cells: DoubleMatrix1D): number => cells.aggregate(Functions.max, Functions.identity),
  /** The smallest cell. */
  min: (cells: DoubleMatrix1D): number => cells.aggregate(Functions.min, Functions.identity),
  /** The arithmetic mean. */
  mean: (cells: DoubleMatrix1D): number => meanOf(cells),
  /** The middle cell in sorted order, or the mean of the middle two. */
  median: (cells: DoubleMatrix1D): number => quantileOf(cells, 0.5),
  /** The root of the mean square. */
  rms: (cells: DoubleMatrix1D): number => Math.sqrt(cells.aggregate(Functions.plus, Functions.square) / cells.size()),
  /** The number of cells. */
  size: (cells: DoubleMatrix1D): number => cells.size(),
  /** The standard deviation of a sample, which divides by one less than the number of cells. */
  stdDev: (cells: DoubleMatrix1D): number => {
    const squaredDeviation = Functions.chain(Functions.square, Functions.minus(meanOf(cells)));
    return Math.sqrt(cells.aggregate(Functions.plus, squaredDeviation) / (cells.size() - 1));
  },
  /** The sum. */
  sum: (cells: DoubleMatrix1D): number => cells.zSum(),
  /** The sum of the natural logarithms. */
  sumLog: (cells: DoubleMatrix1D): number => sumOfLogs(cells),
  /** The geometric mean. */
  geometricMean: (cells: DoubleMatrix1D): number => Math.exp(sumOfLogs(cells) / cells.size()),
  /** Makes the summary that gives the quantile at `fraction` (0 to 1), interpolated between neighbouring cells. */
  quantile: (fraction: number): BinFunction1D => {
    if (!(fraction >= 0 && fraction <= 1)) refuse('quantile', 'a fraction from 0 to 1', fraction);
    const summary: BinFunction1D = (cells) => quantileOf(cells, fraction);
    return Object.defineProperty(summary, 'name', { value: `${Number((100 * fraction).toPrecision(12))}%` });
  },
};
