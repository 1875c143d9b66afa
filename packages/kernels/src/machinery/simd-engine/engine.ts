import type { Binaries, Engine, VectorPrimitives } from '../primitives/primitives.js';
import { splitPoint } from '../primitives/split-point.js';
import { PACKING_CELLS } from '../primitives/tiling.js';
import { Block } from '../blocks/block.js';
import { scaleBlock } from '../blocks/cellwise.js';
import { copyBlock, runsDownColumns } from '../blocks/copy.js';
import { MAX_THREADS, threadsInUse } from '../threads/count.js';
import { exportsOn, newMemory } from '../host.js';
import { endSession, ThreadPool, type Kernel } from '../threads/pool.js';
import { worthSharing } from '../threads/partition.js';
import { CORE_BINARIES } from './binaries.generated.js';
import { simdModule } from './module.js';

const CELLS_PER_PAGE = 8192;
/** What is left of WebAssembly's 4 GiB after the packing areas. */
export const MAX_SIMD_CELLS = /* @__PURE__ */ (() => 2 ** 29 - MAX_THREADS * PACKING_CELLS)();

/** A block of fewer cells is copied faster by a plain loop, and lines longer than this faster one by one. */
const SIMD_COPY_CELLS = 32;
const LONG_LINE = 128;
/** Cells pass through the packing area in pieces of this size, which stay in the level 2 cache. */
const STAGED_CELLS = 16_384;

/** A swap waits for memory about as long as this many operations take. */
const FLOPS_PER_SWAP = 40;

/** The exports of assembly/sets/core.ts, where their parameters are documented. */
interface SimdKernels extends VectorPrimitives {
  gemm: Kernel;
  solveLower: Kernel;
  copy(m: number, n: number, from: number, fromRow: number, fromColumn: number, to: number, ldTo: number): void;
  gemv(m: number, n: number, alpha: number, a: number, lda: number, x: number, xStep: number, y: number): void;
  gemvTransposed(m: number, n: number, alpha: number, a: number, lda: number, x: number, y: number, step: number): void;
  solveLowerVector(n: number, unit: number, l: number, lRow: number, lColumn: number, x: number, step: number): void;
}

/** The primitives in WebAssembly SIMD, on a memory that begins with a packing area for each thread. */
export class SimdEngine implements Engine {
  readonly cells: Float64Array;
  readonly firstFree: number;
  readonly ops: SimdKernels;
  readonly sets: unknown[] = [];
  private readonly memory: WebAssembly.Memory;
  private readonly pool: ThreadPool | undefined;

  constructor(
    size: number,
    readonly threads: number,
  ) {
    const shared = threads > 1;
    this.firstFree = threads * PACKING_CELLS;
    const pages = Math.ceil((this.firstFree + size) / CELLS_PER_PAGE);
    this.memory = newMemory(pages, shared);
    this.cells = new Float64Array(this.memory.buffer, 0, this.firstFree + size);
    this.pool = shared ? new ThreadPool(this.memory, threads) : undefined;
    this.ops = this.instantiate({ binaries: CORE_BINARIES });
  }

  instantiate<Ops>({ binaries }: { binaries: Binaries }): Ops {
    const module = simdModule(binaries, this.threads > 1);
    const exports = exportsOn(this.memory, module);
    this.pool?.include(module, exports);
    return exports as Ops;
  }

  get hasLostWorker(): boolean {
    return this.pool?.hasLostWorker ?? false;
  }

  /** Lets the workers go, so that the memory can be collected. */
  retire(): void {
    if (!this.pool) return;
    endSession();
    // The collector does not count shared memory, and would let any amount pile up. Untouched ballast makes it look.
    try {
      new ArrayBuffer(this.cells.byteLength);
    } catch {
      // Failing to allocate has made it look too.
    }
  }

  /** WebAssembly cannot reach other arrays. So their cells travel in bulk, and are rearranged on its side. */
  copy(from: Block, to: Block): void {
    if (from.rows * from.columns < SIMD_COPY_CELLS || from.columns === 1) return void copyBlock(from, to);
    const outside = from.cells === this.cells ? to : from;
    if (!runsDownColumns(outside) && runsDownColumns(outside.transposed())) {
      return this.copy(from.transposed(), to.transposed());
    }
    const { rows, columns } = from;
    const isOneLine = from.columnStride === rows && to.columnStride === rows;
    const isDirect = from.rowStride === 1 && to.rowStride === 1 && (isOneLine || rows >= LONG_LINE);
    if (outside.rowStride !== 1 || isDirect) {
      copyBlock(from, to);
    } else if (outside.cells === this.cells) {
      this.ops.copy(rows, columns, from.offset, from.rowStride, from.columnStride, to.offset, to.columnStride);
    } else if (rows * columns <= STAGED_CELLS) {
      const staged = Block.columnMajor(rows, columns, this.cells);
      if (outside === from) {
        this.copy(copyBlock(from, staged), to);
      } else {
        this.copy(from, staged);
        copyBlock(staged, to);
      }
    } else if (columns > 16) {
      const half = splitPoint(columns);
      this.copy(from.part(0, 0, rows, half), to.part(0, 0, rows, half));
      this.copy(from.part(0, half), to.part(0, half));
    } else {
      const half = splitPoint(rows);
      this.copy(from.part(0, 0, half), to.part(0, 0, half));
      this.copy(from.part(half, 0), to.part(half, 0));
    }
  }

  gemm(alpha: number, A: Block, B: Block, beta: number, C: Block, lowerOnly: boolean): void {
    if (C.columns === 1 && this.gemv(alpha, A, B, beta, C)) return;
    if (C.rows === 1 && this.gemv(alpha, B.transposed(), A.transposed(), beta, C.transposed())) return;
    if (!lowerOnly && C.rowStride !== 1 && C.columnStride === 1) {
      return this.gemm(alpha, B.transposed(), A.transposed(), beta, C.transposed(), false);
    }
    const { rows: m, columns: n } = C;
    const k = A.columns;
    const upperBand = lowerOnly ? 0 : n;
    const flops = (lowerOnly ? 1 : 2) * m * n * k;
    const pool = this.poolFor(flops);
    // prettier-ignore
    if (!pool) {
      this.ops.gemm(
        m, n, k, alpha, beta, upperBand,
        A.offset, A.rowStride, A.columnStride,
        B.offset, B.rowStride, B.columnStride,
        C.offset, C.rowStride, C.columnStride, 0,
      );
    } else {
      pool.share(this.ops.gemm, m, n, flops, ({ top, left, rows, columns }) => [
        rows, columns, k, alpha, beta, upperBand + (lowerOnly ? top - left : 0),
        A.at(top, 0), A.rowStride, A.columnStride,
        B.at(0, left), B.rowStride, B.columnStride,
        C.at(top, left), C.rowStride, C.columnStride,
      ], lowerOnly);
    }
  }

  solveLower(L: Block, B: Block, unit: boolean): void {
    const { rows: n, columns: count, rowStride: step } = B;
    if (count === 1 && Math.abs(step) === 1 && (L.rowStride === step || L.columnStride === step)) {
      return this.ops.solveLowerVector(n, +unit, L.offset, L.rowStride, L.columnStride, B.offset, step);
    }
    const flops = n * n * count;
    const pool = this.poolFor(flops);
    // prettier-ignore
    if (!pool) {
      this.ops.solveLower(n, count, +unit, L.offset, L.rowStride, L.columnStride, B.offset, step, B.columnStride, 0);
    } else {
      pool.share(this.ops.solveLower, 1, count, flops, ({ left, columns }) => [
        n, columns, +unit, L.offset, L.rowStride, L.columnStride, B.at(0, left), step, B.columnStride,
      ]);
    }
  }

  swapRows(count: number, distances: number, A: Block): void {
    const flops = FLOPS_PER_SWAP * count * A.columns;
    const pool = this.poolFor(flops);
    if (!pool) return this.ops.swapRows(count, distances, A.columns, A.offset, A.columnStride);
    // prettier-ignore
    pool.share(this.ops.swapRows, 1, A.columns, flops, ({ left, columns }) => [
      count, distances, columns, A.at(0, left), A.columnStride,
    ]);
  }

  /** The threads, if there are any and a job of this size is worth dividing. */
  poolFor(flops: number): ThreadPool | undefined {
    return this.pool && worthSharing(flops) && threadsInUse() === this.threads ? this.pool : undefined;
  }

  /** A product with a vector reads A once, so packing it would only double the work. False if the strides forbid it. */
  private gemv(alpha: number, A: Block, x: Block, beta: number, y: Block): boolean {
    if (A.rowStride === 1 && y.rowStride === 1) {
      scaleBlock(y, beta);
      this.ops.gemv(A.rows, A.columns, alpha, A.offset, A.columnStride, x.offset, x.rowStride, y.offset);
    } else if (A.columnStride === 1 && x.rowStride === 1) {
      scaleBlock(y, beta);
      this.ops.gemvTransposed(A.columns, A.rows, alpha, A.offset, A.rowStride, x.offset, y.offset, y.rowStride);
    } else {
      return false;
    }
    return true;
  }
}
