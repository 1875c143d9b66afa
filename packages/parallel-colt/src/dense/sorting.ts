import { type DoubleMatrix1D, type DoubleMatrix2D, type DoubleMatrix3D, Sorting } from '@colt-ts/matrix';

/**
 * `Sorting`, except that an array of keys is sorted along with the rows.
 *
 * @category Parallel Colt
 */
export class DoubleSorting {
  /** The stable sort. */
  static readonly mergeSort: DoubleSorting = /* @__PURE__ */ new DoubleSorting();
  /** The same stable sort. */
  static readonly quickSort: DoubleSorting = /* @__PURE__ */ new DoubleSorting();

  private constructor() {}

  /** The view of the cells in their natural order, or in that of `compare`. */
  sort(vector: DoubleMatrix1D, compare?: (a: number, b: number) => number): DoubleMatrix1D;
  /** The view of the rows by one column, by a computed key, by a comparator, or by given keys, which it sorts too. */
  sort(
    matrix: DoubleMatrix2D,
    by: number | number[] | Float64Array | ((a: DoubleMatrix1D, b: DoubleMatrix1D) => number),
  ): DoubleMatrix2D;
  /** The view of the slices by their cell at (row, column). */
  sort(matrix: DoubleMatrix3D, row: number, column: number): DoubleMatrix3D;
  /** The view of the slices by a comparator. */
  sort(matrix: DoubleMatrix3D, compare: (a: DoubleMatrix2D, b: DoubleMatrix2D) => number): DoubleMatrix3D;
  sort(matrix: unknown, by?: unknown, column?: number): unknown {
    const view = Sorting.mergeSort.sort(matrix as DoubleMatrix3D, by as number, column as number);
    if (typeof by === 'object') {
      const keys = by as number[];
      Float64Array.from(keys)
        .sort()
        .forEach((key, i) => (keys[i] = key));
    }
    return view;
  }

  /** The indexes of the cells in sorted order. `compare` gets cells, not indexes. */
  sortIndex(vector: DoubleMatrix1D, compare?: (a: number, b: number) => number): number[] {
    return Sorting.mergeSort.sortIndex(vector, compare);
  }
}
