import type { Block } from './block.js';
import { runsDownColumns } from './copy.js';

export function fillBlock(A: Block, value: number): Block {
  const { cells, rows, columns, offset, rowStride, columnStride } = runsDownColumns(A) ? A : A.transposed();
  if (columnStride === rows * rowStride) fillLine(cells, offset, rows * columns, rowStride, value);
  else for (let j = 0; j < columns; j++) fillLine(cells, offset + j * columnStride, rows, rowStride, value);
  return A;
}

function fillLine(cells: Float64Array, start: number, length: number, step: number, value: number): void {
  if (step === 1 && length >= 64) cells.fill(value, start, start + length);
  else for (let i = 0, p = start; i < length; i++, p += step) cells[p] = value;
}

/** A = factor A. A factor of 0 clears A without reading it. */
export function scaleBlock(A: Block, factor: number): Block {
  if (factor === 1) return A;
  if (factor === 0) return fillBlock(A, 0);
  const { cells, rows, columns, offset, rowStride, columnStride } = runsDownColumns(A) ? A : A.transposed();
  for (let j = 0; j < columns; j++) {
    for (let i = 0, p = offset + j * columnStride; i < rows; i++, p += rowStride) cells[p] *= factor;
  }
  return A;
}

/** Sets the diagonal to `value` and leaves the rest. */
export function setDiagonal(A: Block, value: number): Block {
  for (let i = Math.min(A.rows, A.columns) - 1; i >= 0; i--) A.set(i, i, value);
  return A;
}

export function setIdentity(A: Block): Block {
  return setDiagonal(fillBlock(A, 0), 1);
}

/** Zeroes the cells above the diagonal. */
export function clearAboveDiagonal(A: Block): Block {
  const { cells, rows, columns, rowStride, columnStride } = A;
  if (runsDownColumns(A)) {
    for (let j = 1; j < columns; j++) {
      fillLine(cells, A.at(0, j), Math.min(j, rows), rowStride, 0);
    }
  } else {
    for (let i = 0; i < rows; i++) {
      fillLine(cells, A.at(i, i + 1), columns - i - 1, columnStride, 0);
    }
  }
  return A;
}

/** Zeroes the cells below the diagonal. */
export function clearBelowDiagonal(A: Block): Block {
  clearAboveDiagonal(A.transposed());
  return A;
}

/** The largest magnitude in A, or NaN if A holds one. */
export function maxAbs(A: Block): number {
  const { cells, rows, columns, offset, rowStride, columnStride } = runsDownColumns(A) ? A : A.transposed();
  let largest = 0;
  for (let j = 0; j < columns; j++) {
    for (let i = 0, p = offset + j * columnStride; i < rows; i++, p += rowStride) {
      const magnitude = Math.abs(cells[p]);
      if (magnitude <= largest) continue;
      if (Number.isNaN(magnitude)) return NaN;
      largest = magnitude;
    }
  }
  return largest;
}

/** The largest sum of magnitudes in a column. */
export function norm1(A: Block): number {
  const { cells, rows, columns, rowStride, columnStride } = A;
  const sums = new Float64Array(columns);
  if (runsDownColumns(A)) {
    for (let j = 0; j < columns; j++) {
      for (let i = 0, p = A.at(0, j); i < rows; i++, p += rowStride) sums[j] += Math.abs(cells[p]);
    }
  } else {
    for (let i = 0; i < rows; i++) {
      for (let j = 0, p = A.at(i, 0); j < columns; j++, p += columnStride) sums[j] += Math.abs(cells[p]);
    }
  }
  return sums.reduce((largest, sum) => Math.max(largest, sum), 0);
}

export function swapBlockRows(A: Block, first: number, second: number): void {
  const { cells, columnStride } = A;
  for (let j = 0, p = A.at(first, 0), q = A.at(second, 0); j < A.columns; j++, p += columnStride, q += columnStride) {
    const held = cells[p];
    cells[p] = cells[q];
    cells[q] = held;
  }
}
