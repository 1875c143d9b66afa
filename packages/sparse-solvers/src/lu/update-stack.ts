import { Block, copyBlock } from '@colt-ts/kernels';
import { withRoom } from '../basics/vectors.js';

/** The square updates that fronts leave for their parents, each with the names of its rows and columns. */
export class UpdateStack {
  private cells: Float64Array;
  private cellsUsed = 0;
  private readonly names: number[] = [];
  private namesUsed = 0;
  private readonly sizes: number[] = [];
  /** How many of the first rows and columns of each update are pivots that were put off. */
  private readonly delays: number[] = [];
  private readonly targets: number[] = [];

  constructor(expectedCells: number) {
    this.cells = new Float64Array(expectedCells);
  }

  /** The cells in use. */
  get size(): number {
    return this.cellsUsed;
  }

  /** Pushes what follows the first `from` rows and columns of F. */
  push(F: Block, from: number, delayed: number, rows: Int32Array, columns: Int32Array): void {
    const size = F.rows - from;
    this.cells = withRoom(this.cells, this.cellsUsed + size * size);
    copyBlock(F.part(from, from), new Block(this.cells, this.cellsUsed, size, size, 1, size));
    this.cellsUsed += size * size;
    for (let i = from; i < F.rows; i++) {
      this.names[this.namesUsed++] = rows[i];
      this.names[this.namesUsed++] = columns[i];
    }
    this.sizes.push(size);
    this.delays.push(delayed);
  }

  /** The number of pivots that the top `count` updates put off. */
  countDelayed(count: number): number {
    let total = 0;
    for (let k = this.delays.length - count; k < this.delays.length; k++) total += this.delays[k];
    return total;
  }

  /** Writes the names of those pivots to `rows` and `columns`, from `at` on. */
  listDelayed(count: number, rows: Int32Array, columns: Int32Array, at: number): void {
    for (let k = this.sizes.length - 1, start = this.namesUsed; count > 0; k--, count--) {
      start -= 2 * this.sizes[k];
      for (let i = 0; i < this.delays[k]; i++, at++) {
        rows[at] = this.names[start + 2 * i];
        columns[at] = this.names[start + 2 * i + 1];
      }
    }
  }

  /** Pops the top update and adds it to F, in which each name has the row `localRow` or the column `localColumn`. */
  popInto({ cells, offset, columnStride }: Block, localRow: Int32Array, localColumn: Int32Array): void {
    const { names, targets, cells: update } = this;
    const size = this.sizes.pop() as number;
    this.delays.pop();
    const start = (this.namesUsed -= 2 * size);
    for (let i = 0; i < size; i++) targets[i] = localRow[names[start + 2 * i]];
    let p = (this.cellsUsed -= size * size);
    for (let j = 0; j < size; j++) {
      const column = offset + localColumn[names[start + 2 * j + 1]] * columnStride;
      for (let i = 0; i < size; i++) cells[column + targets[i]] += update[p++];
    }
  }
}
