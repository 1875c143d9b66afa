import { Block } from '../blocks/block.js';
import { scaleBlock } from '../blocks/cellwise.js';
import { runsDownColumns } from '../blocks/copy.js';
import type { Engine, PrimitiveSet, VectorPrimitives } from '../primitives/primitives.js';
import { giveBackEngine, takeEngine } from './scratch.js';
import { accelerator } from './selection.js';
import { splitPoint } from '../primitives/split-point.js';
import { TRIANGLE_ORDER } from '../primitives/tiling.js';

let slotsTaken = 0;

/** The distance between columns: even, for aligned pairs, and never a large power of two, which thrashes the cache. */
function leadingDimension(rows: number): number {
  const even = rows + (rows % 2);
  return even > 0 && even % 64 === 0 ? even + 8 : even;
}

/** Enough cells for a {@link Workspace.matrix} of this shape or any smaller. A vector counts as one column. */
export function cellsFor(rows: number, columns = 1): number {
  return (rows + (rows % 2) + (rows < 63 ? 0 : 8)) * columns;
}

/**
 * Scratch memory for one job, with the primitives that compute in it. Blocked algorithms are written against this
 * class alone, and so run on every backend. Allocation is a stack, and new cells hold whatever was there before.
 */
export class Workspace {
  readonly cells: Float64Array;
  readonly ops: VectorPrimitives;
  private top: number;
  private readonly limit: number;

  constructor(
    readonly engine: Engine,
    size: number,
  ) {
    this.cells = engine.cells;
    this.ops = engine.ops;
    this.top = engine.firstFree;
    this.limit = this.top + size;
  }

  /** The primitives of `set` on these cells. They are compiled and instantiated on first use, and called directly. */
  use<Ops>(set: PrimitiveSet<Ops>): Ops {
    return (this.engine.sets[(set.slot ??= slotsTaken++)] ??= this.engine.instantiate(set)) as Ops;
  }

  /** The offset of `length` new cells. */
  vector(length: number): number {
    const offset = this.top;
    this.top += length + (length % 2);
    if (this.top > this.limit) throw new Error(`workspace overrun by ${this.top - this.limit} cells: a colt-ts bug`);
    return offset;
  }

  /** `length` new cells as an array of their own, for code that calls no primitive on them. */
  array(length: number): Float64Array {
    return this.arrayAt(this.vector(length), length);
  }

  arrayAt(offset: number, length: number): Float64Array {
    return this.cells.subarray(offset, offset + length);
  }

  /** A new column-major matrix. */
  matrix(rows: number, columns: number): Block {
    const ld = leadingDimension(rows);
    return new Block(this.cells, this.vector(ld * columns), rows, columns, 1, ld);
  }

  /** A new matrix that is laid out as A is, so that copies between them are fast. */
  matrixLike(A: Block): Block {
    return runsDownColumns(A) ? this.matrix(A.rows, A.columns) : this.matrix(A.columns, A.rows).transposed();
  }

  /** A column-major copy of A. */
  load(A: Block): Block {
    return this.copy(A, this.matrix(A.rows, A.columns));
  }

  /** A row-major copy of A in a new array, which outlives the workspace. */
  store(A: Block): Block {
    return this.copy(A, Block.rowMajor(A.rows, A.columns));
  }

  /** `copyBlock`, but faster where one block or both are in the workspace. */
  copy(from: Block, to: Block): Block {
    this.engine.copy(from, to);
    return to;
  }

  /** The vector at `offset` as a block of one column. */
  column(offset: number, length: number): Block {
    return new Block(this.cells, offset, length, 1, 1, length);
  }

  /** Runs `job`, then frees what it allocated. */
  scoped<T>(job: () => T): T {
    const top = this.top;
    const result = job();
    this.top = top;
    return result;
  }

  /** C = alpha A B + beta C. With beta 0, C is not read. */
  gemm(alpha: number, A: Block, B: Block, beta: number, C: Block): void {
    if (C.rows === 0 || C.columns === 0) return;
    if (A.columns === 0) scaleBlock(C, beta);
    else if (!accelerator()?.gemm(alpha, A, B, beta, C)) this.engine.gemm(alpha, A, B, beta, C, false);
  }

  /** C += alpha A B on and below the diagonal, at half the cost. The cells of C above it may be left with anything. */
  gemmLower(alpha: number, A: Block, B: Block, C: Block): void {
    if (C.rows === 0 || C.columns === 0 || A.columns === 0) return;
    if (!accelerator()?.gemm(alpha, A, B, 1, C)) this.engine.gemm(alpha, A, B, 1, C, true);
  }

  /** For i = 0 .. count - 1 in turn, swaps row i of the column-major A with the row `cells[distances + i]` below it. */
  swapRows(count: number, distances: number, A: Block): void {
    this.engine.swapRows(count, distances, A);
  }

  /** B = L⁻¹ B, reading only the lower triangle of L, and not its diagonal if `unit`. For B L⁻ᵀ, pass Bᵀ. */
  solveLower(L: Block, B: Block, unit = false): void {
    this.solveTriangular(L, B, true, unit);
  }

  /** B = U⁻¹ B, reading only the upper triangle of U, and not its diagonal if `unit`. */
  solveUpper(U: Block, B: Block, unit = false): void {
    this.solveTriangular(U, B, false, unit);
  }

  private solveTriangular(T: Block, B: Block, lower: boolean, unit: boolean): void {
    const n = T.rows;
    if (n === 0 || B.columns === 0 || accelerator()?.solveTriangular(T, B, lower, unit)) return;
    if (n <= TRIANGLE_ORDER) {
      if (lower) this.engine.solveLower(T, B, unit);
      else this.engine.solveLower(T.flipped(), B.rowsFlipped(), unit);
      return;
    }
    const half = splitPoint(n);
    const [top, bottom] = [B.part(0, 0, half), B.part(half, 0)];
    if (lower) {
      this.solveTriangular(T.part(0, 0, half, half), top, lower, unit);
      this.gemm(-1, T.part(half, 0, n - half, half), top, 1, bottom);
      this.solveTriangular(T.part(half, half), bottom, lower, unit);
    } else {
      this.solveTriangular(T.part(half, half), bottom, lower, unit);
      this.gemm(-1, T.part(0, half, half), bottom, 1, top);
      this.solveTriangular(T.part(0, 0, half, half), top, lower, unit);
    }
  }
}

/**
 * Runs `job` in a workspace of `size` cells (see {@link cellsFor}). The job copies its input in and its result out:
 * no block of the workspace may outlive it. A size that cannot be had is refused in the name of `operation`.
 */
export function withWorkspace<T>(size: number, operation: string, job: (workspace: Workspace) => T): T {
  const engine = takeEngine(size, operation);
  try {
    return job(new Workspace(engine, size));
  } finally {
    giveBackEngine(engine);
  }
}
