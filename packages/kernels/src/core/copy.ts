import { Block } from './block.js';

/** From this length on, the engine's own copy of a line repays the cost of calling it. */
const BULK_LINE = 48;
/** A transposing copy reads this many lines at a time, so that it uses whole cache lines on both sides. */
const STRIP = 8;
/** ...and this many cells of each before it moves on, so that the pages it writes stay mapped. */
const STRIP_LENGTH = 256;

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
  let j = 0;
  if (targetDown === 1 && from.columnStride === 1 && down !== 1) j = copyTransposing(from, to);
  for (; j < columns; j++) {
    let p = from.at(0, j);
    let q = to.at(0, j);
    if (down === 1 && targetDown === 1 && rows >= BULK_LINE) {
      if (source === target) target.copyWithin(q, p, p + rows);
      else target.set(source.subarray(p, p + rows), q);
    } else {
      for (let i = 0; i < rows; i++, p += down, q += targetDown) target[q] = source[p];
    }
  }
}

/** Copies the whole strips of a row-major block to a column-major one, and returns how many columns they hold. */
function copyTransposing(from: Block, to: Block): number {
  const { rows, cells: source, rowStride: down } = from;
  const { cells: target, columnStride: ld } = to;
  const columns = from.columns - (from.columns % STRIP);
  for (let top = 0; top < rows; top += STRIP_LENGTH) {
    const height = Math.min(STRIP_LENGTH, rows - top);
    for (let j = 0; j < columns; j += STRIP) {
      for (let p = from.at(top, j), q = to.at(top, j), end = q + height; q < end; p += down, q++) {
        target[q] = source[p];
        target[q + ld] = source[p + 1];
        target[q + 2 * ld] = source[p + 2];
        target[q + 3 * ld] = source[p + 3];
        target[q + 4 * ld] = source[p + 4];
        target[q + 5 * ld] = source[p + 5];
        target[q + 6 * ld] = source[p + 6];
        target[q + 7 * ld] = source[p + 7];
      }
    }
  }
  return columns;
}

export function rowMajorCopy(A: Block): Block {
  return copyBlock(A, Block.rowMajor(A.rows, A.columns));
}

export function columnMajorCopy(A: Block): Block {
  return copyBlock(A, Block.columnMajor(A.rows, A.columns));
}
