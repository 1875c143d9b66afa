import { sparseBytes } from '../basics/limits.js';
import { NumberList } from '../input/number-list.js';
import { compressedOf, type Parsed } from './storages.js';
import { diagonalProblem, MIRRORS, type Symmetry } from './symmetry.js';

/** Collects the entries of a sparse matrix, of which a file with a symmetry lists one triangle. */
export class EntryList {
  private readonly rows: NumberList;
  private readonly columns: NumberList;
  private readonly values: NumberList;
  private listedSide = 0;

  constructor(
    listed: number,
    private readonly isComplex: boolean,
    private readonly symmetry: Symmetry,
  ) {
    const most = symmetry === 'general' ? listed : 2 * listed;
    [this.rows, this.columns, this.values] = [most, most, isComplex ? 2 * most : most].map((n) => new NumberList(n));
  }

  /** The bytes that a matrix of this many listed entries may take. */
  static bytesFor(listed: number, isComplex: boolean, symmetry: Symmetry): number {
    return sparseBytes(symmetry === 'general' ? listed : 2 * listed, isComplex);
  }

  /** Adds an entry, and returns why it contradicts the symmetry if it does. */
  add(row: number, column: number, re: number, im: number): string | undefined {
    this.push(row, column, re, im);
    if (this.symmetry === 'general') return undefined;
    if (row === column) return diagonalProblem(this.symmetry, re, im);
    const mirror = MIRRORS[this.symmetry];
    this.push(column, row, mirror[0] * re, mirror[1] * im + 0);
    // Mirroring both triangles would double every entry.
    this.listedSide ||= Math.sign(row - column);
    if (this.listedSide === Math.sign(row - column)) return undefined;
    return 'the header declares a symmetry, but there are entries on both sides of the diagonal';
  }

  finish(shape: readonly number[], storage: 'row-compressed' | 'column-compressed'): Parsed {
    const indexes = [this.rows.view(), this.columns.view()];
    return compressedOf({ shape, indexes, values: this.values.view(), isComplex: this.isComplex }, storage);
  }

  private push(row: number, column: number, re: number, im: number): void {
    this.rows.push(row);
    this.columns.push(column);
    this.values.push(re);
    if (this.isComplex) this.values.push(im);
  }
}
