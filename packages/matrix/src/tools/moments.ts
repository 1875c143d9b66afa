// Means and spreads that neither overflow nor underflow unless their result does, and lose no digits to a large mean.
import { powerOfTwoScale } from '@colt-ts/kernels';
import { sumOfPlane } from '../elements/sums.js';
import type { Region } from '../regions/region.js';
import type { Entries } from '../stores/entries.js';

/** Some numbers, and as many zeros again as it takes to make `size`. The true values are `values / scale`. */
export interface Sample {
  readonly values: Float64Array;
  readonly size: number;
  readonly scale: number;
}

const sumOf = (values: Float64Array, squared: boolean): number =>
  sumOfPlane(values, 0, 0, 1, 1, values.length, squared);

/** A copy of the cells that are stored, scaled exactly so that the largest is near 1. */
export function sampleOf(region: Region): Sample {
  const values = region.isSparse ? (region.entries() as Entries).values : (region.gather() as Float64Array);
  return scaled(values, region.size);
}

/** Scales `values` in place. */
export function scaled(values: Float64Array, size = values.length): Sample {
  let largest = 0;
  for (let k = 0; k < values.length; k++) largest = Math.max(largest, Math.abs(values[k]));
  const scale = powerOfTwoScale(largest);
  for (let k = 0; k < values.length; k++) values[k] *= scale;
  return { values, size, scale };
}

export function meanOf(region: Region): number {
  const sum = region.sum() as number;
  if (Math.abs(sum) !== Infinity) return sum / region.size;
  const { values, size, scale } = sampleOf(region);
  return sumOf(values, false) / size / scale;
}

export function rootMeanSquare({ values, size, scale }: Sample): number {
  return Math.sqrt(sumOf(values, true) / size) / scale;
}

/** Subtracts the mean from the values, and returns what the zeros have become. */
export function centre({ values, size }: Sample): number {
  let background = 0;
  // The second pass removes what rounding left of the mean.
  for (let pass = 0; pass < 2; pass++) {
    const mean = (sumOf(values, false) + (size - values.length) * background) / size;
    for (let k = 0; k < values.length; k++) values[k] -= mean;
    background -= mean;
  }
  return background;
}

export function standardDeviation(sample: Sample): number {
  const { values, size, scale } = sample;
  const background = centre(sample);
  return Math.sqrt((sumOf(values, true) + (size - values.length) * background ** 2) / (size - 1)) / scale;
}
