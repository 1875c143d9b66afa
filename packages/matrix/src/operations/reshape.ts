import { IllegalArgumentError } from '@colt-ts/kernels';
import { checkDimensions } from '../checks.js';
import type { Layout } from '../layout/layout.js';
import type { Family, Region } from '../region.js';

/** The layout whose positions run down the columns, slice by slice. */
function columnWise(layout: Layout): Layout {
  const { axes } = layout;
  return axes.length === 1 ? layout : layout.with([...axes.slice(0, -2), axes[axes.length - 1], axes[axes.length - 2]]);
}

/** A copy with another shape, whose cells come in the same column-wise order. */
export function reshape(operation: string, source: Region, shape: number[], family: Family = source.family): Region {
  if (checkDimensions(operation, shape) !== source.layout.size) {
    const shapes = `${source.layout.shape.join(' x ')} cells cannot become ${shape.join(' x ')}`;
    throw new IllegalArgumentError(`${operation}: ${shapes}`);
  }
  const target = family.create(shape, true);
  const [from, to] = [columnWise(source.layout), columnWise(target.layout)];
  if (source.store.isSparse) target.store.replace(to, source.store.entries(from));
  else target.store.scatter(to, source.store.gather(from));
  return target;
}
