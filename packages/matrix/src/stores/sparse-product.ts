import { allocateCells } from '@colt-ts/kernels';
import type { Compressed } from './compressed.js';
import { checkNonZeroCount } from './entries.js';
import { rankIn, type Squeezed } from './squeezed.js';
/** Up to here insertion beats a call of the engine's sort. */
const MAX_INSERTION_SORT = 48;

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
