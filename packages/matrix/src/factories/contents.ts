// The contents that factories of every rank and element type give to new matrices.
import { sampleIndexes, uniform } from '../basics/random.js';
import { checkedCell } from '../regions/arguments.js';
import type { Region } from '../regions/region.js';
import { withoutZeros } from '../stores/cell-lists.js';

/** Colt samples with a constant seed, so that a program picks the same cells on every run. */
const DEFAULT_SAMPLE_SEED = 0;

/** Sets every `step`-th item of the cells, which are in row-major order. */
function generated(region: Region, step: number, itemAt: (position: number) => number): Region {
  const cells = region.allocate();
  for (let position = 0; position * step < cells.length; position++) cells[position * step] = itemAt(position);
  region.scatter(cells);
  return region;
}

export function constant(region: Region, value: unknown): Region {
  if (value !== undefined && !Object.is(value, region.type.zero))
    region.fill(checkedCell('make', region, value, undefined));
  return region;
}

export function ascending(region: Region): Region {
  return generated(region, region.type.width, (position) => position + 1);
}

export function descending(region: Region): Region {
  const { size } = region;
  return generated(region, region.type.width, (position) => size - 1 - position);
}

export function random(region: Region, seed: number | undefined): Region {
  const draw = uniform('random', seed);
  const { fromUniform } = region.type;
  return generated(region, 1, fromUniform ? () => fromUniform(draw()) : draw);
}

/** Writes `value` at the ascending `positions`, and zero elsewhere. */
export function placed(region: Region, positions: Float64Array, value: unknown): Region {
  const { family, type } = region;
  const values = type.allocate(positions.length, 'non-zeros');
  family.packed(values, [positions.length]).fill(value);
  region.replace(withoutZeros(family.loops, { positions, values }));
  return region;
}

export function sampled(region: Region, value: unknown, fraction: number, seed = DEFAULT_SAMPLE_SEED): Region {
  const cell = checkedCell('sample', region, value, undefined);
  return placed(region, sampleIndexes('sample', region.size, fraction, uniform('sample', seed)), cell);
}
