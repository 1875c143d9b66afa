import type { Block } from '../blocks/block.js';

/**
 * The primitives on contiguous vectors and column-major matrices. `x`, `y`, `v` and `a` are offsets into the
 * engine's cells, and `lda` is the distance between columns.
 */
export interface VectorPrimitives {
  /** xᵀ y. */
  dot(n: number, x: number, y: number): number;
  /** y += alpha x. */
  axpy(n: number, alpha: number, x: number, y: number): void;
  /** x *= factor. */
  scale(n: number, factor: number, x: number): void;
  /** x /= divisor, which is exact where multiplying by the reciprocal is not. */
  divide(n: number, divisor: number, x: number): void;
  /** Exchanges x and y. */
  swap(n: number, x: number, y: number): void;
  /** Σ |xᵢ|. */
  sumAbs(n: number, x: number): number;
  /** The first index of the largest magnitude. */
  indexOfLargest(n: number, x: number): number;
  /** (x, y) = (c x + s y, c y - s x). */
  rotate(n: number, x: number, y: number, c: number, s: number): void;
  /** For i = 0 .. count - 1 in turn, rotates columns i and i + 1 of Z by the i-th pair (c, s) at `rotations`. */
  rotateChain(count: number, rotations: number, rows: number, z: number, ldz: number): void;
  /**
   * For i = 0 .. count - 1 in turn, applies I - tau v vᵀ, v = (1, v1, v2), from the i-th triple (tau, v1, v2) at
   * `reflectors`, to cells i to i + 2 of each line. Cells are `across` apart, and lines `along`.
   */
  reflectChain(count: number, reflectors: number, lines: number, x: number, across: number, along: number): void;
  /** Applies one such reflector at the diagonal cell `h`: to `columns` columns from there, then to `rows` rows from `above` rows up. */
  reflectAround(reflector: number, columns: number, above: number, rows: number, h: number, ldh: number): void;
  /** A = (I - tau v vᵀ) A for an m x n matrix. The first cell of v is taken as 1. */
  reflectColumns(m: number, n: number, v: number, tau: number, a: number, lda: number): void;
  /** A = A (I - tau v vᵀ), likewise. It reads across the rows, so it suits small matrices. */
  reflectRows(m: number, n: number, v: number, tau: number, a: number, lda: number): void;
  /**
   * Step j of Crout's elimination on an m x n panel: swaps row j with the one `distance` below, finishes column j of L
   * and row j of U, and brings column j + 1 up to date. A zero pivot divides nothing.
   */
  eliminateColumn(m: number, n: number, j: number, distance: number, a: number, lda: number): void;
  /** Every such step with partial pivoting, writing the distances. */
  eliminate(m: number, n: number, a: number, lda: number, distances: number): void;
  /** Writes the 1-norm of each row and each column, and returns the largest of the latter: NaN if a cell is. */
  sumMagnitudes(m: number, n: number, a: number, lda: number, rowSums: number, columnSums: number): number;
  /** A += alpha x yᵀ for an m x n matrix. The cells of y are `yStep` apart. */
  ger(m: number, n: number, alpha: number, x: number, y: number, yStep: number, a: number, lda: number): void;
  /** y += A x, where only the lower triangle of the symmetric A is read. */
  symv(n: number, a: number, lda: number, x: number, y: number): void;
  /** For i = 0 .. count - 1 in turn, swaps row i with the row `distances[i]` below it. */
  swapRows(count: number, distances: number, columns: number, a: number, lda: number): void;
}

/** One array of cells, and the primitives that run on it. Blocks may have any strides; none is empty. */
export interface Engine {
  readonly cells: Float64Array;
  /** The cells before this offset are the engine's own. */
  readonly firstFree: number;
  readonly ops: VectorPrimitives;
  /** Copies between blocks of one shape, either of which may lie outside the engine. */
  copy(from: Block, to: Block): void;
  /** C = alpha A B + beta C, not reading C if beta is 0. With `lowerOnly`, cells above the diagonal may hold anything. */
  gemm(alpha: number, A: Block, B: Block, beta: number, C: Block, lowerOnly: boolean): void;
  /** `ops.swapRows` on the column-major A, which threads may share. */
  swapRows(count: number, distances: number, A: Block): void;
  /** B = L⁻¹ B, reading only the lower triangle of L, and not its diagonal if `unit`. */
  solveLower(L: Block, B: Block, unit: boolean): void;
}
