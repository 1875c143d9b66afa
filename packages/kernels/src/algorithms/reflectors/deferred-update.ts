import { cellsFor, type Workspace } from '../../machinery/workspace/workspace.js';
import type { Block } from '../../machinery/blocks/block.js';

/** How many columns a reduction handles before it updates the rest of the matrix. */
const PANEL_WIDTH = 16;
/** Up to this many rows, applying each reflector at once is faster than deferring it. */
export const UNBLOCKED_ORDER = 32;

/** The scratch cells of a {@link DeferredUpdate} on an m x n matrix. */
export function deferredUpdateCells(m: number, n: number): number {
  const width = 2 * Math.min(PANEL_WIDTH, n);
  return cellsFor(m, width) + cellsFor(n, width) + cellsFor(width);
}

/**
 * A matrix held as A - P Qᵀ, so that the rank-one updates of a whole panel reach A in one matrix product.
 * This is the blocking of Dongarra, Hammarling and Sorensen, shared by every reduction to a condensed form.
 */
export class DeferredUpdate {
  readonly P: Block;
  readonly Q: Block;
  /** How many updates are held. Columns `count` of P and Q are free for building the next. */
  count = 0;
  private readonly weights: number;

  constructor(
    private readonly workspace: Workspace,
    private readonly A: Block,
  ) {
    const width = 2 * Math.min(PANEL_WIDTH, A.columns);
    this.P = workspace.matrix(A.rows, width);
    this.Q = workspace.matrix(A.columns, width);
    this.weights = workspace.vector(width);
  }

  get isFull(): boolean {
    return this.count === this.P.columns;
  }

  /** The free column of P, from row `top` down. */
  nextLeft(top: number): Block {
    return this.P.part(top, this.count, this.P.rows - top, 1);
  }

  /** The free column of Q, from the cell for column `left` on. */
  nextRight(left: number): Block {
    return this.Q.part(left, this.count, this.Q.rows - left, 1);
  }

  /** Brings column j of A up to date, from row `top` down. */
  updateColumn(top: number, j: number): void {
    const { A, P, Q, count } = this;
    const height = A.rows - top;
    this.workspace.gemm(
      -1,
      P.part(top, 0, height, count),
      Q.part(j, 0, 1, count).transposed(),
      1,
      A.part(top, j, height, 1),
    );
  }

  /** Brings `row`, a copy of row i of A from column `left` on, up to date. */
  updateRow(i: number, left: number, row: Block): void {
    const { P, Q, count } = this;
    this.workspace.gemm(-1, Q.part(left, 0, row.rows, count), P.part(i, 0, 1, count).transposed(), 1, row);
  }

  /** y = factor M x, where M is the current matrix from (top, left) on. */
  multiply(factor: number, top: number, left: number, x: Block, y: Block): void {
    this.workspace.gemm(factor, this.A.part(top, left), x, 0, y);
    this.correct(factor, top, left, x, y);
  }

  /** y = factor Mᵀ x. */
  multiplyTransposed(factor: number, top: number, left: number, x: Block, y: Block): void {
    this.workspace.gemm(factor, this.A.part(top, left).transposed(), x, 0, y);
    this.subtractProduct(
      factor,
      this.Q.part(left, 0, y.rows, this.count),
      this.P.part(top, 0, x.rows, this.count),
      x,
      y,
    );
  }

  /** Turns y = factor A x, taken from (top, left) on, into the product with the current matrix. */
  correct(factor: number, top: number, left: number, x: Block, y: Block): void {
    this.subtractProduct(
      factor,
      this.P.part(top, 0, y.rows, this.count),
      this.Q.part(left, 0, x.rows, this.count),
      x,
      y,
    );
  }

  /** Takes the free columns as the next update. */
  commit(): void {
    this.count++;
  }

  /** Applies the updates to A from (top, left) on, or only to its lower triangle, and forgets them. */
  flush(top: number, left: number, lowerOnly = false): void {
    const rest = this.A.part(top, left);
    const P = this.P.part(top, 0, rest.rows, this.count);
    const Qt = this.Q.part(left, 0, rest.columns, this.count).transposed();
    if (lowerOnly) this.workspace.gemmLower(-1, P, Qt, rest);
    else this.workspace.gemm(-1, P, Qt, 1, rest);
    this.count = 0;
  }

  /** y -= factor F Gᵀ x. */
  private subtractProduct(factor: number, F: Block, G: Block, x: Block, y: Block): void {
    const weights = this.workspace.column(this.weights, this.count);
    this.workspace.gemm(1, G.transposed(), x, 0, weights);
    this.workspace.gemm(-factor, F, weights, 1, y);
  }
}
