import { type Block, cellsFor, type VectorSpace } from '@colt-ts/kernels';

/** A basis is rotated this many rows at a time, which stay in the cache. */
const STRIP_ROWS = 1024;

/** The cells that {@link rotate} takes for a V of at most this shape. */
export function cellsForRotation(rows: number, columns: number): number {
  return cellsFor(Math.min(rows, STRIP_ROWS), columns) + cellsFor(columns, columns);
}

/** Overwrites the first columns of V, which lies in the space, with V Y. */
export function rotate({ workspace }: VectorSpace, V: Block, Y: Block): void {
  workspace.scoped(() => {
    const [factor, strip] = [workspace.load(Y), workspace.matrix(Math.min(V.rows, STRIP_ROWS), Y.columns)];
    for (let top = 0; top < V.rows; top += STRIP_ROWS) {
      const product = strip.part(0, 0, Math.min(STRIP_ROWS, V.rows - top));
      workspace.gemm(1, V.part(top, 0, product.rows), factor, 0, product);
      workspace.copy(product, V.part(top, 0, product.rows, Y.columns));
    }
  });
}
