import { IllegalArgumentError } from '@colt-ts/kernels';
import { checkDimensions } from '../basics/checks.js';
import type { Family } from '../regions/family.js';
import type { Region } from '../regions/region.js';
import { dice } from './views.js';

/** The view whose positions run down the columns, slice by slice. */
function columnWise(region: Region): Region {
  return region.rank === 1 ? region : region.rank === 2 ? region.transposed() : dice(region, [0, 2, 1]);
}

/** A copy with another shape, whose cells come in the same column-wise order. */
export function reshape(operation: string, source: Region, shape: number[], family: Family = source.family): Region {
  if (checkDimensions(operation, shape) !== source.size) {
    const shapes = `${source.shape.join(' x ')} cells cannot become ${shape.join(' x ')}`;
    throw new IllegalArgumentError(`${operation}: ${shapes}`);
  }
  const target = family.create(shape, true);
  if (source.isSparse) columnWise(target).replace(columnWise(source).entries());
  else columnWise(target).scatter(columnWise(source).gather());
  return target;
}
