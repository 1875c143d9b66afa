import { coversStore, isIdentity } from '../layout/inverse.js';
import { fromTriplets } from '../operations/sparse-construction.js';
import type { Region } from '../regions/region.js';
import { SparseFamily } from '../regions/sparse-family.js';
import { BandStore } from '../stores/band-store.js';
import { DENSE } from './dense-family.js';
import { DiagonalDoubleMatrix2D } from './diagonal-double-matrix-2d.js';
import { generalView } from './general-view.js';
import { HASH } from './sparse-families.js';
import { TridiagonalDoubleMatrix2D } from './tridiagonal-double-matrix-2d.js';

/** The matrices whose non-zeros all have a column minus row from `low` to `high`. */
export function band(low: number, high: number): SparseFamily {
  const family = new SparseFamily({
    dense: DENSE,
    open(region) {
      if (region.isView) return generalView(region);
      return low === high ? new DiagonalDoubleMatrix2D(region) : new TridiagonalDoubleMatrix2D(region);
    },
    store: (shape, anyPattern) =>
      anyPattern || shape.length !== 2 ? HASH : new BandStore(shape[0], shape[1], low, high),
  });
  if (low === high) family.readValues = readDiagonal;
  return family;
}

/** A diagonal matrix, or its transposed view, also takes one flat array that holds just its diagonal. */
function readDiagonal(target: Region, values: ArrayLike<unknown>): Region | undefined {
  const { count, low } = target.store as BandStore;
  if (!coversStore(target.layout) || values.length !== count || typeof values[0] !== 'number') return undefined;
  if (!isIdentity(target.layout)) return readDiagonal(target.transposed(), values)?.transposed();
  const [rows, columns] = [-low, low].map((first) => new Int32Array(count).map((_, k) => k + Math.max(first, 0)));
  return fromTriplets('assign', target.family as SparseFamily, [target.rows, target.columns, rows, columns, values]);
}
