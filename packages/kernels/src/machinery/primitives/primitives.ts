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
  /** For i = 0 .. count - 1 in turn, swaps row i with the row `distances[i]` below it. */
  swapRows(count: number, distances: number, columns: number, a: number, lda: number): void;
}

/** One entry file of assembly/sets/, compiled without and with relaxed SIMD. */
export interface Binaries {
  /** Both modules, as build-wasm.mjs spells them. */
  text: string;
  /** The position of the byte that says whether the memory is shared. */
  memoryFlagsOffset: number;
}

/** Primitives that only some algorithms need, and so only some bundles hold. See `Workspace.use`. */
export interface PrimitiveSet<Ops> {
  readonly binaries: Binaries;
  /** The twin in plain loops, which may call the core's primitives. `cells` starts at the first byte of its buffer. */
  readonly Plain: new (cells: Float64Array, core: VectorPrimitives) => Ops;
  /** Where engines keep their instance of this set. It is given out on first use. */
  slot?: number;
}

/** One array of cells, and the primitives that run on it. Blocks may have any strides; none is empty. */
export interface Engine {
  readonly cells: Float64Array;
  /** The cells before this offset are the engine's own. */
  readonly firstFree: number;
  readonly ops: VectorPrimitives;
  /** A new instance of a set's primitives on these cells. */
  instantiate<Ops>(set: PrimitiveSet<Ops>): Ops;
  /** The instances made so far, by the slots of their sets. */
  readonly sets: unknown[];
  /** Copies between blocks of one shape, either of which may lie outside the engine. */
  copy(from: Block, to: Block): void;
  /** C = alpha A B + beta C, not reading C if beta is 0. With `lowerOnly`, cells above the diagonal may hold anything. */
  gemm(alpha: number, A: Block, B: Block, beta: number, C: Block, lowerOnly: boolean): void;
  /** `ops.swapRows` on the column-major A, which threads may share. */
  swapRows(count: number, distances: number, A: Block): void;
  /** B = L⁻¹ B, reading only the lower triangle of L, and not its diagonal if `unit`. */
  solveLower(L: Block, B: Block, unit: boolean): void;
}
