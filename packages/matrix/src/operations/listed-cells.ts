import { IllegalArgumentError } from '@colt-ts/kernels';
import { checkIndexes } from '../checks.js';
import type { Layout } from '../layout/layout.js';
import { axisName } from '../layout/views.js';
import { type IndexList, indexesOf } from '../lists.js';
import type { Operand } from '../stores/store.js';

/** The positions of the cells that one list for each axis names, element by element. */
export function listedPositions(operation: string, layout: Layout, lists: readonly unknown[]): Float64Array {
  const checked = layout.axes.map((axis, d) =>
    checkIndexes(operation, axisName(layout, d), indexesOf(lists[d] as IndexList), axis.size),
  );
  const positions = new Float64Array(checked[0].length);
  checked.forEach((indexes, d) => {
    if (indexes.length !== positions.length) {
      const lengths = checked.map((list) => list.length).join(', ');
      throw new IllegalArgumentError(`${operation}: the index lists must have one length, but have ${lengths}`);
    }
    indexes.forEach((index, k) => (positions[k] = positions[k] * layout.axes[d].size + index));
  });
  return positions;
}

export function cellsAt({ store, layout }: Operand, positions: Float64Array): Float64Array {
  return positions.map((position) => store.get(layout.keyAt(position)));
}

/** Writes all of the values, or none. */
export function writeCells({ store, layout }: Operand, positions: Float64Array, values: Float64Array): void {
  const keys = positions.map((position) => layout.keyAt(position));
  keys.forEach((key, k) => store.checkWrite(key, values[k]));
  keys.forEach((key, k) => store.set(key, values[k]));
}
