// The sparse matrices that several suites use.
import { type DoubleMatrix2D, SparseDoubleMatrix2D } from 'colt-ts';

export type Put = (row: number, column: number, value: number) => void;

interface Storage<Matrix> {
  fromTriplets(rows: number, columns: number, is: number[], js: number[], values: number[]): Matrix;
}

/** The n x n matrix of the entries that `fill` puts. */
export function build<Matrix extends DoubleMatrix2D>(
  storage: Storage<Matrix>,
  n: number,
  fill: (put: Put) => void,
): Matrix {
  const [rows, columns, values]: number[][] = [[], [], []];
  fill((i, j, value) => void (rows.push(i), columns.push(j), values.push(value)));
  return storage.fromTriplets(n, n, rows, columns, values);
}

/** A node's own weight, and those of the neighbours before and after it along each axis of a grid. */
export type Weights = [own: number, before: number, after: number];

/** Puts a stencil on each node of a grid with a fixed boundary. By default it is the Laplacian's. */
export function putStencil(
  put: Put,
  side: number,
  dimensions: number,
  [own, before, after]: Weights = [2 * dimensions, -1, -1],
): void {
  const n = side ** dimensions;
  for (let i = 0; i < n; i++) {
    put(i, i, own);
    for (let step = 1; step < n; step *= side) {
      if (Math.floor(i / step) % side === 0) continue;
      put(i, i - step, before);
      put(i - step, i, after);
    }
  }
}

/** The Laplacian of a grid in hash storage, assembled cell by cell. */
export function hashLaplacian(side: number, dimensions: number): SparseDoubleMatrix2D {
  const n = side ** dimensions;
  const A = new SparseDoubleMatrix2D(n, n, (2 * dimensions + 1) * n);
  putStencil((i, j, value) => A.setQuick(i, j, value), side, dimensions);
  return A;
}
