import { checkFunction, isArrayLike, refuse } from '../basics/checks.js';
import { ascendingOrder, sortedIndexes } from '../basics/order.js';
import { DENSE } from '../double/dense-family.js';
import { checkCallback, formulaOf } from '../functions/arguments.js';
import type { DoubleMatrix1D } from '../hierarchy/double-matrix-1d.js';
import type { DoubleMatrix2D } from '../hierarchy/double-matrix-2d.js';
import type { DoubleMatrix3D } from '../hierarchy/double-matrix-3d.js';
import { readNested } from '../operations/arrays.js';
import { holding } from '../regions/arguments.js';
import { REGION, regionIfMatrix } from '../regions/region.js';

type Sortable = DoubleMatrix1D | DoubleMatrix2D | DoubleMatrix3D;

/** The cells of a vector, the rows of a 2-D matrix or the slices of a 3-D one. */
function itemsOf(matrix: Sortable, count: number): unknown[] {
  if ('viewSlice' in matrix) return Array.from({ length: count }, (_, k) => matrix.viewSlice(k));
  return 'viewRow' in matrix ? Array.from({ length: count }, (_, i) => matrix.viewRow(i)) : matrix.toArray();
}

function orderOf(matrix: Sortable, by: unknown): Int32Array {
  const [count] = matrix[REGION].shape;
  if (isArrayLike(by)) {
    const keys = new Float64Array(count);
    readNested('sort', by, [count], DENSE.loops, keys);
    return ascendingOrder(keys);
  }
  if (matrix[REGION].rank > 1) checkCallback('sort', by);
  else formulaOf('sort', by);
  const f = by as (a: unknown, b?: unknown) => number;
  const items = itemsOf(matrix, count);
  const keyOf = (item: unknown): number => f(item) ?? refuse('sort', 'a function that gives a key', by);
  if (f.length === 1) return ascendingOrder(items.map(keyOf));
  return sortedIndexes(count, (i, j) => {
    const order = f(items[i], items[j]);
    // A comparator that says true or false never says "before", and would leave the order to chance.
    return typeof order === 'number' ? order : refuse('sort', 'a comparator that gives a number', order);
  });
}

/**
 * Makes sorted views, which share their cells with the matrix and leave it as it is. The order is ascending with NaN
 * last, and stable; flip the view for a descending one. A function of one cell or one parameter gives a key, and any
 * other is a comparator that returns a negative number, zero or a positive number.
 *
 * @example
 * ```ts
 * const A = new DenseDoubleMatrix2D([[1, 9], [5, 4], [3, 0]]);
 * Sorting.mergeSort.sort(A, 0); // => [[1, 9], [3, 0], [5, 4]]
 * Sorting.mergeSort.sort(A, BinFunctions1D.sum); // => [[3, 0], [5, 4], [1, 9]]
 * ```
 * @category Utilities
 */
export class Sorting {
  /** The stable sort. */
  static readonly mergeSort: Sorting = /* @__PURE__ */ new Sorting();
  /** The same stable sort, under Colt's other name. */
  static readonly quickSort: Sorting = /* @__PURE__ */ new Sorting();

  private constructor() {}

  /** The cells in their natural order, or in that of `compare`. */
  sort(vector: DoubleMatrix1D, compare?: (a: number, b: number) => number): DoubleMatrix1D;
  /** The rows by their cell in one column, by one given key for each, by a computed key, or by a comparator. */
  sort(
    matrix: DoubleMatrix2D,
    by: number | ArrayLike<number> | ((a: DoubleMatrix1D, b: DoubleMatrix1D) => number),
  ): DoubleMatrix2D;
  /** The slices by their cell at (row, column). */
  sort(matrix: DoubleMatrix3D, row: number, column: number): DoubleMatrix3D;
  /** The slices by one given key for each, by a computed key, or by a comparator. */
  sort(
    matrix: DoubleMatrix3D,
    by: ArrayLike<number> | ((a: DoubleMatrix2D, b: DoubleMatrix2D) => number),
  ): DoubleMatrix3D;
  sort(matrix: Sortable, by?: unknown, column?: number): Sortable {
    holding('sort', regionIfMatrix(matrix) ?? refuse('sort', 'a matrix', matrix), 'double', 'float', 'int');
    if (by === undefined || typeof by === 'number') return matrix.viewSorted(by as number, column as number);
    return (matrix as DoubleMatrix1D).viewSelection(orderOf(matrix, by));
  }

  /**
   * The indexes of the cells in the order that `sort` gives them. `compare` gets cells, not indexes.
   *
   * @example
   * ```ts
   * Sorting.mergeSort.sortIndex(new DenseDoubleMatrix1D([5, NaN, -1, 5])); // => [2, 0, 3, 1]
   * ```
   */
  sortIndex(vector: DoubleMatrix1D, compare?: (a: number, b: number) => number): number[] {
    const region = regionIfMatrix(vector);
    if (region?.rank !== 1) refuse('sortIndex', 'a vector', vector);
    holding('sortIndex', region, 'double', 'float', 'int');
    if (compare !== undefined) checkFunction('sortIndex', compare);
    return Array.from(orderOf(vector, compare ?? vector.toArray()));
  }
}
