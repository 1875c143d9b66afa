import { allocateCells, IllegalArgumentError } from '@colt-ts/kernels';
import { checkCount, isArrayLike, refuse } from '../basics/checks.js';
import type { ElementTypes } from '../hierarchy/types.js';
import { blank, construct } from '../operations/construction.js';
import { reshape } from '../operations/reshape.js';
import { regionOfType } from '../regions/arguments.js';
import type { Family } from '../regions/family.js';
import { type Region, regionIfMatrix } from '../regions/region.js';
import { checkNonZeroCount } from '../stores/entries.js';
import { type BlockGrid, placeBlocks, type Placement } from './block-grid.js';
import { ascending, constant, descending, placed, random, sampled } from './contents.js';

/**
 * Makes 2-D matrices of one storage and one element type, and puts blocks together. Cells are always copied.
 *
 * @typeParam Matrix - The class of the matrices made.
 * @typeParam T - The types that go with the element type.
 * @category Factories
 */
export class AbstractFactory2D<Matrix, T extends ElementTypes> {
  /** @internal */
  protected readonly family: Family;

  /** @hidden */
  protected constructor(family: unknown) {
    this.family = family as Family;
  }

  /** A matrix whose cells all hold `value`, or 0. */
  make(rows: number, columns: number, value?: T['value']): Matrix;
  /** A matrix with a copy of the given rows. */
  make(values: ArrayLike<ArrayLike<T['item']>>): Matrix;
  /** A matrix of `rows` rows from `values` in column-major order, as in Fortran. */
  make(values: ArrayLike<T['item']>, rows: number): Matrix;
  make(first: unknown, second?: number, value?: T['value']): Matrix {
    if (isArrayLike(first) && second !== undefined) {
      checkCount('make', second);
      const values = construct('make', this.family.dense, 1, [first]);
      if (values.size > 0 && values.size % second !== 0) refuse('make', `a multiple of ${second} values`, first);
      return reshape('make', values, [second, values.size / (second || 1)], this.family).open();
    }
    const region = construct('make', this.family, 2, [first, second]);
    return (typeof first === 'number' ? constant(region, value) : region).open();
  }

  /** 1, 2, 3 and so on, row by row. */
  ascending(rows: number, columns: number): Matrix {
    return ascending(this.blank('ascending', rows, columns)).open();
  }

  /** Counts down to 0, row by row. */
  descending(rows: number, columns: number): Matrix {
    return descending(this.blank('descending', rows, columns)).open();
  }

  /** Uniform numbers in (0, 1), or integers of the whole range. The same integer `seed` gives the same numbers. */
  random(rows: number, columns: number, seed?: number): Matrix {
    return random(this.blank('random', rows, columns), seed).open();
  }

  /** A matrix with `value` in exactly `round(size * nonZeroFraction)` cells, which `seed` (or a constant) picks. */
  sample(rows: number, columns: number, value: T['value'], nonZeroFraction: number, seed?: number): Matrix;
  /** Overwrites `matrix` with such a sample, and returns it. */
  sample<Target extends T['matrix']>(matrix: Target, value: T['value'], nonZeroFraction: number, seed?: number): Target;
  sample(first: unknown, ...rest: unknown[]): unknown {
    const matrix = typeof first === 'number' ? this.blank('sample', first, rest.shift() as number).open() : first;
    sampled(this.checked('sample', matrix), ...(rest as [unknown, number, number?]));
    return matrix;
  }

  /** The n x n identity. */
  identity(n: number): Matrix {
    const region = this.blank('identity', n, n);
    checkNonZeroCount('identity', n);
    return placed(
      region,
      allocateCells(n, 'identity').map((_, i) => i * n + i),
      region.type.one,
    ).open();
  }

  /** The square matrix with a vector or an array on its diagonal. */
  diagonal(vector: T['vector'] | ArrayLike<T['item']>): Matrix;
  /** The diagonal of `matrix`, as a new vector. */
  diagonal(matrix: T['matrix']): T['vector'];
  diagonal(argument: unknown): unknown {
    const given = regionIfMatrix(argument);
    const source =
      !given && isArrayLike(argument)
        ? construct('diagonal', this.family.dense, 1, [argument])
        : this.checked('diagonal', argument, given?.rank === 1 ? 1 : 2);
    const n = Math.min(...source.shape);
    const result = blank('diagonal', this.family, source.rank === 1 ? [n, n] : [n]);
    const { positions, values } = (source.rank === 1 ? source : source.diagonal()).entries();
    result.replace({ positions: source.rank === 1 ? positions.map((i) => i * n + i) : positions, values });
    return result.open();
  }

  /** A and B side by side. They must have the same number of rows. */
  appendColumns(A: T['matrix'], B: T['matrix']): Matrix {
    return this.assemble('appendColumns', [[A, B].map((block) => this.checked('appendColumns', block))]);
  }

  /** A above B. They must have the same number of columns. */
  appendRows(A: T['matrix'], B: T['matrix']): Matrix {
    return this.assemble(
      'appendRows',
      [A, B].map((block) => [this.checked('appendRows', block)]),
    );
  }

  /** A with one more column. */
  appendColumn(A: T['matrix'], column: T['vector']): Matrix {
    return this.assemble('appendColumn', [
      [this.checked('appendColumn', A), this.asRow('appendColumn', column).transposed()],
    ]);
  }

  /** A with one more row. */
  appendRow(A: T['matrix'], row: T['vector']): Matrix {
    return this.assemble('appendRow', [[this.checked('appendRow', A)], [this.asRow('appendRow', row)]]);
  }

  /** A, `rowRepeat` times downwards and `columnRepeat` times across. */
  repeat(A: T['matrix'], rowRepeat: number, columnRepeat: number): Matrix {
    const block = this.checked('repeat', A);
    for (const times of [rowRepeat, columnRepeat]) checkCount('repeat', times);
    const result = this.blank('repeat', block.rows * rowRepeat, block.columns * columnRepeat);
    if (block.countNonZeros() === 0) return result.open();
    for (let row = 0; row < result.rows; row += block.rows) {
      for (let column = 0; column < result.columns; column += block.columns)
        partAt(result, block, row, column).copyFrom(block);
    }
    return result.open();
  }

  /** The block matrix. Blocks in one row of the grid must have one height, and those in one column one width. */
  compose(parts: BlockGrid<T['matrix']>): Matrix {
    return this.assemble('compose', this.regionsOf('compose', parts));
  }

  /** The matrix with the given blocks along its diagonal: their direct sum. */
  composeDiagonal(...blocks: T['matrix'][]): Matrix {
    return this.staircase('composeDiagonal', blocks, 0);
  }

  /** A and then B to its right, with the first row of B beside the last row of A. */
  composeBidiagonal(A: T['matrix'], B: T['matrix']): Matrix {
    return this.staircase('composeBidiagonal', [A, B], 1);
  }

  /** The inverse of {@link compose}: copies the blocks of `matrix` into the `parts` that are not null. */
  decompose(parts: BlockGrid<T['matrix']>, matrix: T['matrix']): void {
    const source = this.checked('decompose', matrix);
    const { rows, columns, blocks } = placeBlocks('decompose', this.regionsOf('decompose', parts));
    if (rows > source.rows || columns > source.columns) {
      throw new IllegalArgumentError(
        `decompose: ${rows} x ${columns} cells do not fit in a ${source.shape.join(' x ')} matrix`,
      );
    }
    // The parts may be views of the matrix, and one of them may refuse its cells.
    const whole = source.snapshot();
    const before = blocks.map(({ block }) => block.snapshot());
    let written = 0;
    try {
      for (const { block, row, column } of blocks) {
        block.copyFrom(partAt(whole, block, row, column));
        written++;
      }
    } catch (refusal) {
      while (written-- > 0) blocks[written].block.copyFrom(before[written]);
      throw refusal;
    }
  }

  private blank(operation: string, rows: number, columns: number): Region {
    return blank(operation, this.family, [rows, columns]);
  }

  private checked(operation: string, matrix: unknown, rank = 2): Region {
    return regionOfType(operation, matrix, this.family.type, rank);
  }

  private asRow(operation: string, vector: unknown): Region {
    const line = this.checked(operation, vector, 1);
    return reshape(operation, line, [1, line.size]);
  }

  private regionsOf(operation: string, grid: BlockGrid<unknown>): BlockGrid<Region> {
    const width = Array.isArray(grid) ? (grid[0]?.length ?? 0) : refuse(operation, 'rows of blocks', grid);
    return grid.map((line) => {
      if (!Array.isArray(line) || line.length !== width) refuse(operation, `rows of ${width} blocks`, line);
      return Array.from(line, (block) => (block == null ? null : this.checked(operation, block)));
    });
  }

  /** Each block starts to the right of the one before, and `shared` rows above its end. */
  private staircase(operation: string, matrices: unknown[], shared: number): Matrix {
    const placement: Placement = { rows: 0, columns: 0, blocks: [] };
    matrices.forEach((matrix, k) => {
      const block = this.checked(operation, matrix);
      if (block.rows < shared) refuse(operation, 'a matrix with a row', matrix);
      const row = k === 0 ? 0 : placement.rows - shared;
      if (block.size > 0) placement.blocks.push({ block, row, column: placement.columns });
      placement.rows = row + block.rows;
      placement.columns += block.columns;
    });
    return this.placed(operation, placement);
  }

  private assemble(operation: string, grid: BlockGrid<Region>): Matrix {
    return this.placed(operation, placeBlocks(operation, grid));
  }

  private placed(operation: string, { rows, columns, blocks }: Placement): Matrix {
    const result = this.blank(operation, rows, columns);
    for (const { block, row, column } of blocks) partAt(result, block, row, column).copyFrom(block);
    return result.open();
  }
}

/** The view of `whole` that has the shape of `block` and starts at (row, column). */
function partAt(whole: Region, block: Region, row: number, column: number): Region {
  return whole.slice(0, row, block.rows, 1).slice(1, column, block.columns, 1);
}
