import { cellsFor, withWorkspace } from '../../machinery/workspace/workspace.js';
import { solveTriangular } from '../blas/solve-triangular.js';
import type { Block } from '../../machinery/blocks/block.js';
import { maxAbs } from '../../machinery/blocks/cellwise.js';
import { Determinant } from '../../basics/determinant.js';
import { gatherRows, identityPermutation, isOddPermutation } from '../../machinery/blocks/permutation.js';
import { luInPlace } from './lu-in-place.js';

/**
 * How an LU decomposition picks the pivot in each column: `'partial'` takes the largest magnitude, and `'scaled'`
 * the largest relative to the largest magnitude in its row of A.
 *
 * @category Decompositions
 */
export type Pivoting = 'partial' | 'scaled';

/**
 * Writes L (unit diagonal omitted) and U to `LU`, which may be A itself, and returns the order of the rows:
 * row i of L U is row `order[i]` of A.
 */
export function luFactor(A: Block, LU: Block, pivoting: Pivoting): Int32Array {
  const { rows: m, columns: n } = A;
  return withWorkspace(cellsFor(m, n + 2), 'LU', (workspace) => {
    const { cells } = workspace;
    const factors = workspace.load(A);
    const swaps = workspace.vector(m);
    const rowSizes = pivoting === 'scaled' ? workspace.vector(m) : undefined;
    for (let i = 0; rowSizes !== undefined && i < m; i++) cells[rowSizes + i] = maxAbs(A.part(i, 0, 1));
    luInPlace(workspace, factors, swaps, rowSizes);
    workspace.copy(factors, LU);

    const order = identityPermutation(m);
    for (let i = 0; i < m && i < n; i++) {
      const other = i + cells[swaps + i];
      [order[i], order[other]] = [order[other], order[i]];
    }
    return order;
  });
}

/** X = A⁻¹ B, from the result of {@link luFactor} on a square A. X must not overlap B. */
export function luSolve(LU: Block, order: Int32Array, B: Block, X: Block): Block {
  gatherRows(B, order, X);
  solveTriangular(LU, X, 'lower', true);
  solveTriangular(LU, X, 'upper');
  return X;
}

/** The determinant of A, from the diagonal of U and the order of the rows. */
export function luDeterminant(pivot: (i: number) => number, order: Int32Array): Determinant {
  const product = new Determinant();
  for (let i = 0; i < order.length; i++) product.multiply(pivot(i));
  return isOddPermutation(order) ? product.negate() : product;
}
