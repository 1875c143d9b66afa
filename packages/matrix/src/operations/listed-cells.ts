import { IllegalArgumentError } from '@colt-ts/kernels';
import { checkIndexes } from '../basics/checks.js';
import { indexesOf, type IndexList } from '../basics/lists.js';
import { Layout } from '../layout/layout.js';
import type { Region } from '../regions/region.js';
import type { SparseStore } from '../stores/store.js';
import { axisName } from './views.js';

/** The positions of the cells that one list for each axis names, element by element. */
export function listedPositions(operation: string, { shape, rank }: Region, lists: readonly unknown[]): Float64Array {
  const checked = shape.map((size, d) =>
    checkIndexes(operation, axisName(rank, d), indexesOf(lists[d] as IndexList), size),
  );
  const positions = new Float64Array(checked[0].length);
  checked.forEach((indexes, d) => {
    if (indexes.length !== positions.length) {
      const lengths = checked.map((list) => list.length).join(', ');
      throw new IllegalArgumentError(`${operation}: the index lists must have one length, but have ${lengths}`);
    }
    indexes.forEach((index, k) => (positions[k] = positions[k] * shape[d] + index));
  });
  return positions;
}

/** A dense vector with a copy of the cells at `positions`. */
export function cellsAt({ store, layout, family }: Region, positions: Float64Array): Region {
  const cells = family.dense.create([positions.length], true);
  positions.forEach((position, k) => cells.store.set(k, store.get(layout.keyAt(position))));
  return cells;
}

/** Writes all cells of the dense vector `values`, or none. */
export function writeCells(target: Region, positions: Float64Array, values: Region): void {
  const { store, layout } = target;
  const keys = positions.map((position) => layout.keyAt(position));
  if (!target.isSparse) return void target.view(Layout.ofKeys(keys)).copyFrom(values);
  keys.forEach((key, k) => (store as SparseStore).checkWrite(key, values.store.get(k)));
  keys.forEach((key, k) => store.set(key, values.store.get(k)));
}
