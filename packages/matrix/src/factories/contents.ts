// The contents that factories of every rank give to new matrices.
import { checkNumber } from '../basics/checks.js';
import { sampleIndexes, uniform } from '../basics/random.js';
import type { Region } from '../regions/region.js';
import { mapEntries } from '../stores/entries.js';

/** Colt samples with a constant seed, so that a program picks the same cells on every run. */
const DEFAULT_SAMPLE_SEED = 0;

function generated(region: Region, valueAt: (position: number) => number): Region {
  const cells = region.allocate();
  for (let position = 0; position < cells.length; position++) cells[position] = valueAt(position);
  region.scatter(cells);
  return region;
}

export function constant(region: Region, value = 0): Region {
  checkNumber('make', value);
  if (!Object.is(value, 0)) region.fill(value);
  return region;
}

export function ascending(region: Region): Region {
  return generated(region, (position) => position + 1);
}

export function descending(region: Region): Region {
  const { size } = region;
  return generated(region, (position) => size - 1 - position);
}

export function random(region: Region, seed: number | undefined): Region {
  return generated(region, uniform('random', seed));
}

export function sampled(region: Region, value: number, fraction: number, seed = DEFAULT_SAMPLE_SEED): Region {
  checkNumber('sample', value);
  const positions = sampleIndexes('sample', region.size, fraction, uniform('sample', seed));
  region.replace(mapEntries({ positions, values: positions }, () => value));
  return region;
}
