import { IllegalArgumentError } from '@colt-ts/kernels';
import { checkCount, isArrayLike, refuse } from '../basics/checks.js';
import type { DenseDoubleMatrix2D } from '../double/dense-double-matrix-2d.js';
import { DENSE } from '../double/dense-family.js';
import type { SparseDoubleMatrix2D } from '../double/sparse-double-matrix-2d.js';
import type { Family } from '../regions/family.js';
import { COLUMN_COMPRESSED, HASH, ROW_COMPRESSED } from '../double/sparse-families.js';
import { regionOf } from '../regions/blocks.js';
import { REGION, type Region, regionIfMatrix } from '../regions/region.js';
import type { RCDoubleMatrix2D } from '../double/rc-double-matrix-2d.js';
import type { SparseCCDoubleMatrix2D } from '../double/sparse-cc-double-matrix-2d.js';
import type { DoubleMatrix1D } from '../hierarchy/double-matrix-1d.js';
import type { DoubleMatrix2D } from '../hierarchy/double-matrix-2d.js';
import { reshape } from '../operations/reshape.js';
import { blank, construct } from '../operations/construction.js';
import { checkNonZeroCount, EntryList } from '../stores/entries.js';
import { type BlockGrid, placeBlocks, type Placement } from './block-grid.js';
import * as contents from './contents.js';

/**
 * Makes 2-D matrices of one storage, and puts blocks together. Cells are always copied.
 *
 * @example
 * ```ts
 * const make = DoubleFactory2D.sparse;
 * make.compose([[make.identity(2), null], [null, make.make(1, 1, 5)]]); // => [[1, 0, 0], [0, 1, 0], [0, 0, 5]]
 * ```
 * @typeParam Matrix - The class of the matrices made.
 * @category Factories
 */
export class DoubleFactory2D<Matrix extends DoubleMatrix2D = DoubleMatrix2D> {
  /** Makes dense matrices. */
  static readonly dense: DoubleFactory2D<DenseDoubleMatrix2D> = /* @__PURE__ */ new DoubleFactory2D(DENSE);
  /** Makes matrices in hash storage. */
  static readonly sparse: DoubleFactory2D<SparseDoubleMatrix2D> = /* @__PURE__ */ new DoubleFactory2D(HASH);
  /** Makes matrices with compressed rows. */
  static readonly rowCompressed: DoubleFactory2D<RCDoubleMatrix2D> = /* @__PURE__ */ new DoubleFactory2D(
    ROW_COMPRESSED,
  );
  /** Makes matrices with compressed columns. */
  static readonly columnCompressed: DoubleFactory2D<SparseCCDoubleMatrix2D> = /* @__PURE__ */ new DoubleFactory2D(
    COLUMN_COMPRESSED,
  );

  private constructor(private readonly family: Family) {}

  /** A matrix whose cells all hold `value`, or 0. */
  make(rows: number, columns: number, value?: number): Matrix;
  /** A matrix with a copy of the given rows. */
  make(values: ArrayLike<ArrayLike<number>>): Matrix;
  /** A matrix of `rows` rows from `values` in column-major order, as in Fortran. */
  make(values: ArrayLike<number>, rows: number): Matrix;
  make(first: unknown, second?: number, value?: number): Matrix {
    if (isArrayLike(first) && second !== undefined) {
      checkCount('make', second);
      if (first.length > 0 && first.length % second !== 0) refuse('make', `a multiple of ${second} values`, first);
      return reshape(
        'make',
        construct('make', DENSE, 1, [first]),
        [second, first.length / (second || 1)],
        this.family,
      ).open();
    }
    const region = construct('make', this.family, 2, [first, second]);
    return (typeof first === 'number' ? contents.constant(region, value) : region).open();
  }

  /** 1, 2, 3 and so on, row by row. */
  ascending(rows: number, columns: number): Matrix {
    return contents.ascending(this.blank('ascending', rows, columns)).open();
  }

  /** Counts down to 0, row by row. */
  descending(rows: number, columns: number): Matrix {
    return contents.descending(this.blank('descending', rows, columns)).open();
  }

  /** Uniform numbers in (0, 1). The same integer `seed` gives the same numbers. */
  random(rows: number, columns: number, seed?: number): Matrix {
    return contents.random(this.blank('random', rows, columns), seed).open();
  }

  /** A matrix with `value` in exactly `round(size * nonZeroFraction)` cells, which `seed` (or a constant) picks. */
  sample(rows: number, columns: number, value: number, nonZeroFraction: number, seed?: number): Matrix;
  /** Overwrites `matrix` with such a sample, and returns it. */
  sample<Target extends DoubleMatrix2D>(matrix: Target, value: number, nonZeroFraction: number, seed?: number): Target;
  sample(first: number | DoubleMatrix2D, ...rest: (number | undefined)[]): DoubleMatrix2D {
    const matrix =
      typeof first === 'number' ? this.blank('sample', first, rest.shift() as number).open<Matrix>() : first;
    contents.sampled(regionOf('sample', matrix, 2), ...(rest as [number, number, number?]));
    return matrix;
  }

  /** The n x n identity. */
  identity(n: number): Matrix {
    const region = this.blank('identity', n, n);
    checkNonZeroCount('identity', n);
    const ones = new EntryList(n);
    for (let i = 0; i < n; i++) ones.add(i * n + i, 1);
    region.replace(ones.finish());
    return region.open();
  }

  /** The square matrix with `vector` on its diagonal. */
  diagonal(vector: DoubleMatrix1D): Matrix;
  /** The diagonal of `matrix`, as a new vector. */
  diagonal(matrix: DoubleMatrix2D): DoubleMatrix1D;
  diagonal(argument: unknown): unknown {
    const source = regionOf('diagonal', argument, regionIfMatrix(argument)?.rank === 1 ? 1 : 2);
    const { shape } = source;
    const n = Math.min(...shape);
    const result = blank('diagonal', this.family, shape.length === 1 ? [n, n] : [n]);
    const { positions, values } = (shape.length === 1 ? source : source.diagonal()).entries();
    result.replace({ positions: shape.length === 1 ? positions.map((i) => i * n + i) : positions, values });
    return result.open();
  }

  /** A and B side by side. They must have the same number of rows. */
  appendColumns(A: DoubleMatrix2D, B: DoubleMatrix2D): Matrix {
    return this.assemble('appendColumns', [this.required('appendColumns', [A, B])]);
  }

  /** A above B. They must have the same number of columns. */
  appendRows(A: DoubleMatrix2D, B: DoubleMatrix2D): Matrix {
    return this.assemble(
      'appendRows',
      this.required('appendRows', [A, B]).map((block) => [block]),
    );
  }

  /** A, `rowRepeat` times downwards and `columnRepeat` times across. */
  repeat(A: DoubleMatrix2D, rowRepeat: number, columnRepeat: number): Matrix {
    const [height, width] = regionOf('repeat', A, 2).shape;
    for (const times of [rowRepeat, columnRepeat]) checkCount('repeat', times);
    const result = this.blank('repeat', height * rowRepeat, width * columnRepeat).open<Matrix>();
    if (A.cardinality() === 0) return result;
    for (let row = 0; row < result.rows(); row += height) {
      for (let column = 0; column < result.columns(); column += width) partAt(result, A, row, column).assign(A);
    }
    return result;
  }

  /** The block matrix. Blocks in one row of the grid must have one height, and those in one column one width. */
  compose(parts: BlockGrid): Matrix {
    return this.assemble('compose', parts);
  }

  /** The matrix with the given blocks along its diagonal: their direct sum. */
  composeDiagonal(...blocks: DoubleMatrix2D[]): Matrix {
    const placement: Placement = { rows: 0, columns: 0, blocks: [] };
    for (const block of this.required('composeDiagonal', blocks)) {
      placement.blocks.push({ block, row: placement.rows, column: placement.columns });
      placement.rows += block.rows();
      placement.columns += block.columns();
    }
    return this.placed('composeDiagonal', placement);
  }

  /** The inverse of {@link compose}: copies the blocks of `matrix` into the `parts` that are not null. */
  decompose(parts: BlockGrid, matrix: DoubleMatrix2D): void {
    const source = regionOf('decompose', matrix, 2);
    const { rows, columns, blocks } = placeBlocks('decompose', parts);
    if (rows > matrix.rows() || columns > matrix.columns()) {
      throw new IllegalArgumentError(`decompose: ${rows} x ${columns} cells do not fit in a ${matrix.toStringShort()}`);
    }
    // The parts may be views of the matrix, and one of them may refuse its cells.
    const whole = source.snapshot().open<DoubleMatrix2D>();
    const before = blocks.map(({ block }) => block[REGION].snapshot());
    try {
      for (const { block, row, column } of blocks)
        if (block.size() > 0) block.assign(partAt(whole, block, row, column));
    } catch (refusal) {
      blocks.forEach(({ block }, k) => block[REGION].copyFrom(before[k]));
      throw refusal;
    }
  }

  private blank(operation: string, rows: number, columns: number): Region {
    return blank(operation, this.family, [rows, columns]);
  }

  private required(operation: string, blocks: DoubleMatrix2D[]): DoubleMatrix2D[] {
    for (const block of blocks) regionOf(operation, block, 2);
    return blocks;
  }

  private assemble(operation: string, grid: BlockGrid): Matrix {
    return this.placed(operation, placeBlocks(operation, grid));
  }

  private placed(operation: string, { rows, columns, blocks }: Placement): Matrix {
    const result = this.blank(operation, rows, columns).open<Matrix>();
    for (const { block, row, column } of blocks) if (block.size() > 0) partAt(result, block, row, column).assign(block);
    return result;
  }
}

/** The view of `matrix` that has the shape of `block` and starts at (row, column). */
function partAt(matrix: DoubleMatrix2D, block: DoubleMatrix2D, row: number, column: number): DoubleMatrix2D {
  return matrix.viewPart(row, column, block.rows(), block.columns());
}
