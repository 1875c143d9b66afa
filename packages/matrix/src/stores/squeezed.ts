import { allocateCells } from '@colt-ts/kernels';
import { compress, type Compressed, lowerBound } from './compressed.js';
import type { Entries } from './entries.js';

/** Up to this many lines per non-zero, arrays as long as a dimension cost no more than the non-zeros do. */
const MAX_LINES_PER_ENTRY = 8;

/** Compressed rows, in which a dimension that is far longer than the non-zeros keeps only the lines in use. */
export interface Squeezed extends Compressed {
  /** The true row of each line, if some were left out. */
  readonly rowsInUse?: Int32Array;
  /** The true column of each index, if some were left out. */
  readonly columnsInUse?: Int32Array;
}

/** The distinct coordinates in ascending order, unless the dimension is short enough to take whole. */
function inUse(extent: number, positions: Float64Array, coordinateOf: (at: number) => number): Int32Array | undefined {
  if (extent <= MAX_LINES_PER_ENTRY * positions.length) return undefined;
  return new Int32Array(positions.map(coordinateOf))
    .sort()
    .filter((coordinate, k, sorted) => k === 0 || coordinate !== sorted[k - 1]);
}

/** The place of `coordinate` among those in use, or their number if it is not one of them. */
export function rankIn(used: Int32Array | undefined, coordinate: number): number {
  if (!used) return coordinate;
  const rank = lowerBound(used, coordinate, 0, used.length);
  return used[rank] === coordinate ? rank : used.length;
}

export function squeeze({ positions, values }: Entries, rows: number, columns: number): Squeezed {
  const rowOf = (position: number): number => Math.floor(position / columns);
  const columnOf = (position: number): number => position - rowOf(position) * columns;
  const [rowsInUse, columnsInUse] = [inUse(rows, positions, rowOf), inUse(columns, positions, columnOf)];
  const width = columnsInUse?.length ?? columns;
  const squeezed =
    rowsInUse || columnsInUse
      ? positions.map((at) => rankIn(rowsInUse, rowOf(at)) * width + rankIn(columnsInUse, columnOf(at)))
      : positions;
  // One more line, which is empty, stands for all the rows that were left out.
  const lines = rowsInUse ? rowsInUse.length + 1 : rows;
  return { ...compress({ positions: squeezed, values }, lines, width), rowsInUse, columnsInUse };
}

/** The inverse of {@link squeeze}. The array of values is kept. */
export function unsqueeze({ pointers, indexes, values, rowsInUse, columnsInUse }: Squeezed, columns: number): Entries {
  const positions = allocateCells(values.length, 'zMult');
  for (let line = 0, k = 0; k < values.length; line++) {
    const first = (rowsInUse ? rowsInUse[line] : line) * columns;
    for (const end = pointers[line + 1]; k < end; k++) {
      positions[k] = first + (columnsInUse ? columnsInUse[indexes[k]] : indexes[k]);
    }
  }
  return { positions, values };
}
