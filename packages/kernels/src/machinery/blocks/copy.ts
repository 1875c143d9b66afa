import { Block } from './block.js';

/** From this length on, the engine's own copy of a line repays the cost of calling it. */
const BULK_LINE = 48;
/** Strided cells are copied in strips this high, so that a transposing copy finds its cache lines again. */
const STRIP = 64;

/** Whether a loop over A should run down its columns, because they are the nearer to contiguous. */
export function runsDownColumns(A: Block): boolean {
  return A.columns === 1 || (A.rows > 1 && Math.abs(A.rowStride) <= Math.abs(A.columnStride));
}

/** Copies `from` to `to`, which has its shape and none of its cells, and returns `to`. */
export function copyBlock(from: Block, to: Block): Block {
  if (runsDownColumns(to)) copyColumns(from, to);
  else copyColumns(from.transposed(), to.transposed());
  return to;
}

function copyColumns(from: Block, to: Block): void {
  const { rows, columns, cells: source, rowStride: down } = from;
  const { cells: target, rowStride: targetDown } = to;
  const contiguous = down === 1 && targetDown === 1;
  if (contiguous && from.columnStride === rows && to.columnStride === rows && rows * columns >= BULK_LINE) {
    return copyLine(source, from.offset, rows * columns, target, to.offset);
  }
  if (contiguous && rows >= BULK_LINE) {
    for (let j = 0; j < columns; j++) copyLine(source, from.at(0, j), rows, target, to.at(0, j));
    return;
  }
  for (let top = 0; top < rows; top += STRIP) {
    const height = Math.min(STRIP, rows - top);
    for (let j = 0; j < columns; j++) {
      for (let i = 0, p = from.at(top, j), q = to.at(top, j); i < height; i++, p += down, q += targetDown) {
        target[q] = source[p];
      }
    }
  }
}

function copyLine(source: Float64Array, start: number, length: number, target: Float64Array, at: number): void {
  if (source === target) target.copyWithin(at, start, start + length);
  else target.set(length === source.length ? source : source.subarray(start, start + length), at);
}

export function rowMajorCopy(A: Block): Block {
  const { cells, rows, columns, columnStride } = A;
  const copy = Block.rowMajor(rows, columns);
  if (rows * columns >= BULK_LINE) return copyBlock(A, copy);
  for (let i = 0, at = 0, target = copy.cells; i < rows; i++) {
    for (let j = 0, p = A.at(i, 0); j < columns; j++, p += columnStride) target[at++] = cells[p];
  }
  return copy;
}

export function columnMajorCopy(A: Block): Block {
  return copyBlock(A, Block.columnMajor(A.rows, A.columns));
}
