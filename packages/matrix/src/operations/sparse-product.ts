import { compress, type Compressed, lowerBound } from '../stores/compressed.js';
import { type Entries, EntryList } from '../stores/entries.js';

/** Up to this many lines per non-zero, arrays as long as a dimension cost no more than the non-zeros do. */
const MAX_LINES_PER_ENTRY = 8;
/** Up to here insertion beats a call of the engine's sort. */
const MAX_INSERTION_SORT = 32;

/** The coordinates of a dimension that are in use, ascending, or null if it is short enough to take whole. */
function coordinatesInUse(
  extent: number,
  positions: Float64Array,
  of: (position: number) => number,
): Int32Array | null {
  if (extent <= MAX_LINES_PER_ENTRY * positions.length) return null;
  return Int32Array.from(positions, of)
    .sort()
    .filter((coordinate, k, sorted) => k === 0 || coordinate !== sorted[k - 1]);
}

/** The place of `coordinate` among those in use, or -1. */
function rankIn(inUse: Int32Array | null, coordinate: number): number {
  if (!inUse) return coordinate;
  const rank = lowerBound(inUse, coordinate, 0, inUse.length);
  return rank < inUse.length && inUse[rank] === coordinate ? rank : -1;
}

/** Compressed rows in which a dimension far longer than the non-zeros has lost its empty lines. */
interface Squeezed extends Compressed {
  readonly rowsInUse: Int32Array | null;
  readonly columnsInUse: Int32Array | null;
  readonly width: number;
}

function squeeze({ positions, values }: Entries, rows: number, columns: number): Squeezed {
  const rowOf = (position: number): number => Math.floor(position / columns);
  const columnOf = (position: number): number => position - rowOf(position) * columns;
  const rowsInUse = coordinatesInUse(rows, positions, rowOf);
  const columnsInUse = coordinatesInUse(columns, positions, columnOf);
  const width = columnsInUse?.length ?? columns;
  const squeezed =
    rowsInUse || columnsInUse
      ? positions.map((at) => rankIn(rowsInUse, rowOf(at)) * width + rankIn(columnsInUse, columnOf(at)))
      : positions;
  const arrays = compress({ positions: squeezed, values }, rowsInUse?.length ?? rows, width);
  return { ...arrays, rowsInUse, columnsInUse, width };
}

function sortFirst(array: Int32Array, count: number): void {
  if (count > MAX_INSERTION_SORT) {
    array.subarray(0, count).sort();
    return;
  }
  for (let k = 1; k < count; k++) {
    const item = array[k];
    let to = k;
    for (; to > 0 && array[to - 1] > item; to--) array[to] = array[to - 1];
    array[to] = item;
  }
}

/** The non-zeros of A B, for A with `inner` columns and B with `columns`, row by row (Gustavson's algorithm). */
export function sparseProduct(A: Entries, B: Entries, inner: number, columns: number): Entries {
  const { pointers, indexes, values, rowsInUse, columnsInUse, width } = squeeze(B, inner, columns);
  const sums = new Float64Array(width);
  const isTouched = new Uint8Array(width);
  const touched = new Int32Array(width);
  const product = new EntryList(A.values.length + values.length);
  for (let a = 0; a < A.values.length;) {
    const row = Math.floor(A.positions[a] / inner);
    let count = 0;
    for (const first = row * inner; a < A.values.length && A.positions[a] < first + inner; a++) {
      const line = rankIn(rowsInUse, (A.positions[a] - first) | 0);
      if (line < 0) continue;
      const factor = A.values[a];
      for (let b = pointers[line], end = pointers[line + 1]; b < end; b++) {
        const j = indexes[b];
        if (isTouched[j] === 0) touched[count++] = j;
        isTouched[j] = 1;
        sums[j] += factor * values[b];
      }
    }
    sortFirst(touched, count);
    for (let k = 0; k < count; k++) {
      const j = touched[k];
      product.add(row * columns + (columnsInUse ? columnsInUse[j] : j), sums[j]);
      sums[j] = isTouched[j] = 0;
    }
  }
  return product.finish();
}
