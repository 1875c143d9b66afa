import { refuse } from '../basics/checks.js';
import { Functions } from '../functions/functions.js';
import type { DoubleMatrix1D } from '../hierarchy/double-matrix-1d.js';
import { regionOf } from '../regions/arguments.js';
import { placeOf } from '../stores/cell-lists.js';
import { meanOf, rootMeanSquare, sampleOf, standardDeviation } from './moments.js';

/**
 * A summary of some cells, such as their mean. `Formatter` prints its `name`.
 *
 * @category Utilities
 */
export type BinFunction1D = (cells: DoubleMatrix1D) => number;

function checked(operation: string, cells: DoubleMatrix1D): DoubleMatrix1D {
  regionOf(operation, cells, 1);
  return cells;
}

function sumOfLogs(cells: DoubleMatrix1D): number {
  return cells.size() === 0 ? 0 : cells.aggregate(Functions.plus, Functions.log);
}

function quantileOf(operation: string, cells: DoubleMatrix1D, fraction: number): number {
  const region = regionOf(operation, cells, 1);
  const sorted = ((region.isSparse ? region.entries().values : region.gather()) as Float64Array).sort();
  if (region.size === 0 || Number.isNaN(sorted.at(-1))) return NaN;
  // The zeros that sparse storage leaves out stand between the negative and the positive cells.
  const [zeros, negatives] = [region.size - sorted.length, placeOf(sorted, 0)];
  const cellAt = (k: number): number => (k < negatives ? sorted[k] : k < negatives + zeros ? 0 : sorted[k - zeros]);
  const place = fraction * (region.size - 1);
  const [below, above] = [cellAt(Math.floor(place)), cellAt(Math.ceil(place))];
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
  max: (cells: DoubleMatrix1D): number => checked('max', cells).aggregate(Functions.max, Functions.identity),
  /** The smallest cell. */
  min: (cells: DoubleMatrix1D): number => checked('min', cells).aggregate(Functions.min, Functions.identity),
  /** The arithmetic mean. */
  mean: (cells: DoubleMatrix1D): number => meanOf(regionOf('mean', cells, 1)),
  /** The middle cell in sorted order, or the mean of the middle two. */
  median: (cells: DoubleMatrix1D): number => quantileOf('median', cells, 0.5),
  /** The root of the mean square. */
  rms: (cells: DoubleMatrix1D): number => rootMeanSquare(sampleOf(regionOf('rms', cells, 1))),
  /** The number of cells. */
  size: (cells: DoubleMatrix1D): number => checked('size', cells).size(),
  /** The standard deviation of a sample, which divides by one less than the number of cells. */
  stdDev: (cells: DoubleMatrix1D): number => standardDeviation(sampleOf(regionOf('stdDev', cells, 1))),
  /** The sum. */
  sum: (cells: DoubleMatrix1D): number => checked('sum', cells).zSum(),
  /** The sum of the natural logarithms. */
  sumLog: (cells: DoubleMatrix1D): number => sumOfLogs(checked('sumLog', cells)),
  /** The geometric mean. */
  geometricMean: (cells: DoubleMatrix1D): number => Math.exp(sumOfLogs(checked('geometricMean', cells)) / cells.size()),
  /** Makes the summary that gives the quantile at `fraction` (0 to 1), interpolated between neighbouring cells. */
  quantile: (fraction: number): BinFunction1D => {
    if (typeof fraction !== 'number' || !(fraction >= 0 && fraction <= 1))
      refuse('quantile', 'a fraction from 0 to 1', fraction);
    const summary: BinFunction1D = (cells) => quantileOf('quantile', cells, fraction);
    return Object.defineProperty(summary, 'name', { value: `${Number((100 * fraction).toPrecision(12))}%` });
  },
};
