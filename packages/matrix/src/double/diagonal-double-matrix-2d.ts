import { refuse } from '../basics/checks.js';
import { DoubleMatrix2D } from '../hierarchy/double-matrix-2d.js';
import type { Convertible, LIBRARY_CLASS } from '../hierarchy/types.js';
import { assign } from '../operations/assign.js';
import { construct } from '../operations/construction.js';
import { convert } from '../operations/convert.js';
import { REGION, Region } from '../regions/region.js';
import type { BandStore } from '../stores/band-store.js';
import { band } from './band-family.js';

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
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: DiagonalDoubleMatrix2D;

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
  static from(matrix: Convertible<2>): DiagonalDoubleMatrix2D {
    return convert(band(0, 0), 2, matrix).open();
  }

  /** The number of diagonals that the storage keeps: 1. */
  bandwidth(): number {
    return 1;
  }

  /** Column minus row of the cells that are kept. */
  diagonalIndex(): number {
    return (this[REGION].store as BandStore).low;
  }

  /** The number of cells that are kept. */
  diagonalLength(): number {
    return (this[REGION].store as BandStore).count;
  }

  /**
   * Replaces each cell x of the diagonal, zeros included, by f(x) or by a number. It is Parallel Colt's `assign` for
   * this class.
   *
   * @example
   * ```ts
   * new DiagonalDoubleMatrix2D(2, 2).assignStored(4).assignStored(F.inv); // => [[0.25, 0], [0, 0.25]]
   * ```
   */
  assignStored(source: ((a: number) => number) | number): this {
    const region = this[REGION];
    const diagonal = region.family.packed(this.elements().slice(), [this.diagonalLength()]);
    assign(diagonal, source);
    // Adding 0 turns -0 into 0, as sparse storage always does.
    this.elements().set((diagonal.gather() as Float64Array).map((value) => value + 0));
    return this;
  }

  /** The storage's own array, which holds the diagonal. */
  override elements(): Float64Array {
    return super.elements() as Float64Array;
  }
}
