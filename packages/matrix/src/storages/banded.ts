import { isArrayLike, refuse } from '../checks.js';
import { DoubleMatrix2D } from '../hierarchy/double-matrix-2d.js';
import { Layout } from '../layout/layout.js';
import { type Family, Region } from '../region.js';
import { BandStore } from '../stores/band-store.js';
import { construct, convert, fromTriplets } from './construction.js';
import { generalView } from './general-view.js';
import { HASH } from './sparse.js';

/** The matrices whose non-zeros all have a column minus row from `low` to `high`. */
function band(low: number, high: number): Family {
  const family: Family = {
    open(region) {
      if (region.layout.isView) return generalView(region);
      return low === high ? new DiagonalDoubleMatrix2D(region) : new TridiagonalDoubleMatrix2D(region);
    },
    create(shape, anyPattern) {
      if (anyPattern || shape.length !== 2) return HASH.create(shape, true);
      return new Region(family, new BandStore(shape[0], shape[1], low, high), Layout.rowMajor(shape));
    },
  };
  return family;
}

/**
 * A matrix that keeps the diagonal and its two neighbours. Writing a non-zero anywhere else, in any way, throws
 * `IllegalArgumentError` and changes nothing. Copies of its views and its products use hash storage.
 *
 * @example
 * ```ts
 * const T = new TridiagonalDoubleMatrix2D([[2, -1, 0], [-1, 2, -1], [0, -1, 2]]);
 * T.zMult(new DenseDoubleMatrix1D([1, 1, 1])); // => [1, 0, 1]
 * ```
 * @category Sparse storage
 */
export class TridiagonalDoubleMatrix2D extends DoubleMatrix2D {
  /** Creates a matrix with a copy of `values`, which must be zero off the band. */
  constructor(values: ArrayLike<ArrayLike<number>>);
  /** Creates a matrix of zeros. */
  constructor(rows: number, columns: number);
  /** @internal */
  constructor(region: Region);
  constructor(...args: unknown[]) {
    super(construct('new TridiagonalDoubleMatrix2D', band(-1, 1), 2, args));
  }

  /** A copy of any 2-D matrix that is zero off the band. */
  static from(matrix: DoubleMatrix2D): TridiagonalDoubleMatrix2D {
    return convert(band(-1, 1), 2, matrix).open();
  }

  /** The number of diagonals that the storage keeps: 3. */
  bandwidth(): number {
    return 3;
  }
}

/**
 * A matrix that keeps one diagonal. Writing a non-zero anywhere else, in any way, throws `IllegalArgumentError` and
 * changes nothing. `assign` also takes one flat array that holds just the diagonal.
 *
 * @example
 * ```ts
 * new DiagonalDoubleMatrix2D(2, 2).assign([3, 4]); // => [[3, 0], [0, 4]]
 * new DiagonalDoubleMatrix2D(2, 3, 1).assign([3, 4]); // => [[0, 3, 0], [0, 0, 4]]
 * ```
 * @category Sparse storage
 */
export class DiagonalDoubleMatrix2D extends DoubleMatrix2D {
  /** Creates a matrix with a copy of `values`, which must be zero off diagonal `diagonalIndex` (0 unless given). */
  constructor(values: ArrayLike<ArrayLike<number>>, diagonalIndex?: number);
  /** Creates a matrix of zeros. `diagonalIndex` is 0 for the main diagonal, positive above it and negative below. */
  constructor(rows: number, columns: number, diagonalIndex?: number);
  /** @internal */
  constructor(region: Region);
  constructor(...args: unknown[]) {
    const operation = 'new DiagonalDoubleMatrix2D';
    const shift = (args[typeof args[0] === 'number' ? 2 : 1] ?? 0) as number;
    if (!Number.isInteger(shift)) refuse(operation, 'an integer as the diagonal index', shift);
    super(construct(operation, band(shift, shift), 2, args));
    if (shift !== 0 && this.diagonalLength() === 0 && !(args[0] instanceof Region)) {
      refuse(operation, `the index of a diagonal of a ${this.toStringShort()}`, shift);
    }
  }

  /** A copy of any 2-D matrix that is zero off the main diagonal. */
  static from(matrix: DoubleMatrix2D): DiagonalDoubleMatrix2D {
    return convert(band(0, 0), 2, matrix).open();
  }

  /** The number of diagonals that the storage keeps: 1. */
  bandwidth(): number {
    return 1;
  }

  /** Column minus row of the cells that are kept. */
  diagonalIndex(): number {
    return (this.region.store as BandStore).low;
  }

  /** The number of cells that are kept. */
  diagonalLength(): number {
    return this.elements().length;
  }

  /** The storage's own array, which holds the diagonal. */
  override elements(): Float64Array {
    return (this.region.store as BandStore).elements();
  }

  /** @internal */
  protected override sourceToAssign(source: unknown): unknown {
    if (!isArrayLike(source) || source.length !== this.diagonalLength() || typeof source[0] !== 'number') return source;
    const shift = this.diagonalIndex();
    const [rows, columns] = [-shift, shift].map((first) =>
      new Int32Array(source.length).map((_, k) => k + Math.max(first, 0)),
    );
    return fromTriplets('assign', this.region.family, [this.rows(), this.columns(), rows, columns, source]).open();
  }
}
