import { pooledCells } from './slabs.js';

/** A strided window on an array: cell (i, j) is `cells[offset + i * rowStride + j * columnStride]`. */
export class Block {
  // Declared and assigned, because defining fields makes an object that is created this often measurably slower.
  declare readonly cells: Float64Array;
  declare readonly offset: number;
  declare readonly rows: number;
  declare readonly columns: number;
  declare readonly rowStride: number;
  declare readonly columnStride: number;

  constructor(
    cells: Float64Array,
    offset: number,
    rows: number,
    columns: number,
    rowStride: number,
    columnStride: number,
  ) {
    this.cells = cells;
    this.offset = offset;
    this.rows = rows;
    this.columns = columns;
    this.rowStride = rowStride;
    this.columnStride = columnStride;
  }

  /** A block whose rows are contiguous, zeroed unless `cells` is given. */
  static rowMajor(rows: number, columns: number, cells = pooledCells(rows * columns, 'matrix')): Block {
    return new Block(cells, 0, rows, columns, columns, 1);
  }

  /** A block whose columns are contiguous, zeroed unless `cells` is given. */
  static columnMajor(rows: number, columns: number, cells = pooledCells(rows * columns, 'matrix')): Block {
    return new Block(cells, 0, rows, columns, 1, rows);
  }

  /** The position of cell (row, column) in `cells`. */
  at(row: number, column: number): number {
    // Every position fits in 32 bits, and saying so spares the checks for overflow.
    return (this.offset + Math.imul(row, this.rowStride) + Math.imul(column, this.columnStride)) | 0;
  }

  get(row: number, column: number): number {
    return this.cells[this.at(row, column)];
  }

  set(row: number, column: number, value: number): void {
    this.cells[this.at(row, column)] = value;
  }

  /** The window that starts at (row, column) and by default runs to the last row and column. */
  part(row: number, column: number, rows = this.rows - row, columns = this.columns - column): Block {
    return new Block(this.cells, this.at(row, column), rows, columns, this.rowStride, this.columnStride);
  }

  transposed(): Block {
    return new Block(this.cells, this.offset, this.columns, this.rows, this.columnStride, this.rowStride);
  }

  /** The same cells with the last row first. */
  rowsFlipped(): Block {
    const { cells, rows, columns, rowStride, columnStride } = this;
    return new Block(cells, this.at(rows - 1, 0), rows, columns, -rowStride, columnStride);
  }

  /** The same cells with both orders reversed, which turns an upper triangle into a lower one. */
  flipped(): Block {
    const { cells, rows, columns, rowStride, columnStride } = this;
    return new Block(cells, this.at(rows - 1, columns - 1), rows, columns, -rowStride, -columnStride);
  }
}
