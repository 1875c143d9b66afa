// The products with a matrix and its transpose, as the truncated SVD needs them.
import { cellsFor, checkFinite, type VectorSpace } from '@colt-ts/kernels';
import { DoubleMatrix2D, readBlock, storageOf } from '@colt-ts/matrix';
import { type Compressed, isSymmetric } from '../basics/compressed.js';
import { storedOperator, toOperator } from '../iterative/operator.js';
import type { Product } from '../iterative/resident.js';
import type { LinearOperator } from '../iterative/types.js';

/** A matrix that can be set up in a vector space, for products from either side. */
export interface TwoSided {
  readonly rows: number;
  readonly columns: number;
  /** The cells that it takes in a vector space. */
  readonly cells: number;
  /** Sets it up there, and returns the products with A and with Aᵀ. */
  load(space: VectorSpace): Product[];
}

/**
 * With `isCentered`, the columns that have no zeros to preserve are moved to a mean of about zero. That changes nothing
 * in the centered matrix, but a mean far above the spread would cancel digits in every product.
 */
export function twoSided(operation: string, A: DoubleMatrix2D | LinearOperator, isCentered: boolean): TwoSided {
  if (A instanceof DoubleMatrix2D && storageOf(A) === 'dense') return dense(operation, A, isCentered);
  const given = toOperator(operation, A);
  const operator = isCentered && given.stored ? storedOperator(withFullColumnsCentered(given.stored)) : given;
  const transposed = operator.stored && isSymmetric(operator.stored) ? undefined : operator.transposed();
  return {
    ...operator,
    cells: operator.cells + (transposed?.cells ?? 0),
    load(space) {
      const product = operator.load(space);
      return [product, transposed?.load(space) ?? product];
    },
  };
}

function dense(operation: string, A: DoubleMatrix2D, isCentered: boolean): TwoSided {
  const given = readBlock(A);
  const { rows, columns } = given;
  checkFinite(given, operation);
  return {
    rows,
    columns,
    cells: cellsFor(rows, columns),
    load(space) {
      const { workspace } = space;
      const B = workspace.load(given);
      for (let j = 0; isCentered && j < columns; j++) center(workspace.arrayAt(B.at(0, j), rows));
      return [B, B.transposed()].map((side) => (x, y) => workspace.gemm(1, side, space.block(x), 0, space.block(y)));
    },
  };
}

/** For a matrix whose rows are the columns of `stored`. */
function withFullColumnsCentered(stored: Compressed): Compressed {
  const { rows: columns, columns: rows, indexes } = stored;
  const values = stored.values.slice();
  const [counts, means] = [new Int32Array(columns), new Float64Array(columns)];
  for (let p = 0; p < values.length; p++) {
    counts[indexes[p]]++;
    means[indexes[p]] += values[p] / rows;
  }
  for (let p = 0; p < values.length; p++) if (counts[indexes[p]] === rows) values[p] -= means[indexes[p]];
  return { ...stored, values };
}

/** Subtracts the mean. */
export function center(x: Float64Array): void {
  const share = 1 / x.length;
  let mean = 0;
  for (let i = 0; i < x.length; i++) mean += share * x[i];
  for (let i = 0; i < x.length; i++) x[i] -= mean;
}
