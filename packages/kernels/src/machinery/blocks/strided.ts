import type { Block } from './block.js';

/** The fields of a {@link Block}, on an array of any type. */
export interface Strided<Cells> {
  readonly cells: Cells;
  readonly offset: number;
  readonly rows: number;
  readonly columns: number;
  readonly rowStride: number;
  readonly columnStride: number;
}

/** The two parts of a complex matrix, of one shape and the same strides. They may be interleaved or apart. */
export interface ComplexBlock {
  readonly re: Block;
  readonly im: Block;
}

/** A complex number as its real and imaginary parts. */
export type ComplexScalar = readonly [number, number];

export function strided<Cells>(
  cells: Cells,
  offset: number,
  rows: number,
  columns: number,
  rowStride: number,
  columnStride: number,
): Strided<Cells> {
  return { cells, offset, rows, columns, rowStride, columnStride };
}

export function stridedPart<Cells>(
  { cells, offset, rowStride, columnStride }: Strided<Cells>,
  row: number,
  column: number,
  rows: number,
  columns: number,
): Strided<Cells> {
  return strided(cells, offset + row * rowStride + column * columnStride, rows, columns, rowStride, columnStride);
}

export function stridedTranspose<Cells>(A: Strided<Cells>): Strided<Cells> {
  return strided(A.cells, A.offset, A.columns, A.rows, A.columnStride, A.rowStride);
}
