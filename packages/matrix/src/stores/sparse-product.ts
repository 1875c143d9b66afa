import { allocateCells } from '@colt-ts/kernels';
import { compress, type Compressed, lowerBound } from './compressed.js';
import { checkNonZeroCount, type Entries } from './entries.js';

/** Up to this many lines per non-zero, arrays as long as a dimension cost no more than the non-zeros do. */
const MAX_LINES_PER_ENTRY = 8;
/** Up to here insertion beats a call of the engine's sort. */
const MAX_INSERTION_SORT = 48;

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
function rankIn(used: Int32Array | undefined, coordinate: number): number {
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

/** alpha A B, where B has `columns` columns. */
export function sparseProduct(alpha: number, A: Squeezed, B: Squeezed, columns: number): Squeezed {
  const lineOfB = (index: number): number => rankIn(B.rowsInUse, A.columnsInUse ? A.columnsInUse[index] : index);
  const indexes = A.columnsInUse || B.rowsInUse ? A.indexes.map(lineOfB) : A.indexes;
  const left = { pointers: A.pointers, indexes, values: A.values };
  const width = B.columnsInUse?.length ?? columns;
  const product = multiplyRows(alpha, left, B, width, countProduct(left, B, width));
  return { ...product, rowsInUse: A.rowsInUse, columnsInUse: B.columnsInUse };
}

/** The number of cells of A B that have a term. */
function countProduct({ pointers, indexes }: Compressed, B: Compressed, width: number): number {
  const { pointers: starts, indexes: columns } = B;
  const lastRow = new Int32Array(width);
  let count = 0;
  for (let row = 1, a = 0; row < pointers.length; row++) {
    for (const rowEnd = pointers[row]; a < rowEnd; a++) {
      for (let b = starts[indexes[a]], end = starts[indexes[a] + 1]; b < end; b++) {
        if (lastRow[columns[b]] !== row) count++;
        lastRow[columns[b]] = row;
      }
    }
    checkNonZeroCount('zMult', count);
  }
  return count;
}

/** Gustavson's algorithm: each row of the product is a combination of rows of B, added up in a dense row. */
function multiplyRows(alpha: number, A: Compressed, B: Compressed, width: number, capacity: number): Compressed {
  const { pointers: rowEnds, indexes: lines, values: factors } = A;
  const { pointers: starts, indexes: columns, values: terms } = B;
  const [pointers, indexes] = [new Int32Array(rowEnds.length), new Int32Array(capacity)];
  const values = allocateCells(capacity, 'zMult');
  const [lastRow, sums] = [new Int32Array(width), new Float64Array(width)];
  let count = 0;
  for (let row = 1, a = 0; row < rowEnds.length; row++) {
    let touched = count;
    for (const rowEnd = rowEnds[row]; a < rowEnd; a++) {
      const factor = factors[a];
      for (let b = starts[lines[a]], end = starts[lines[a] + 1]; b < end; b++) {
        const j = columns[b];
        if (lastRow[j] === row) {
          sums[j] += factor * terms[b];
        } else {
          lastRow[j] = row;
          indexes[touched++] = j;
          sums[j] = factor * terms[b];
        }
      }
    }
    sortRange(indexes, count, touched);
    for (let k = count; k < touched; k++) {
      const value = alpha * sums[indexes[k]];
      if (value === 0) continue;
      indexes[count] = indexes[k];
      values[count++] = value;
    }
    pointers[row] = count;
  }
  if (count === capacity) return { pointers, indexes, values };
  return { pointers, indexes: indexes.slice(0, count), values: values.slice(0, count) };
}

function sortRange(array: Int32Array, start: number, end: number): void {
  if (end - start > MAX_INSERTION_SORT) {
    array.subarray(start, end).sort();
    return;
  }
  for (let k = start + 1; k < end; k++) {
    const item = array[k];
    let to = k;
    for (; to > start && array[to - 1] > item; to--) array[to] = array[to - 1];
    array[to] = item;
  }
}
