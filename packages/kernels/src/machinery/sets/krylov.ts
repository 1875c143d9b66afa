import type { PrimitiveSet, VectorPrimitives } from '../primitives/primitives.js';
import { KRYLOV_BINARIES } from '../simd-engine/binaries.generated.js';

/** Sums are taken over this many cells at a time, so that their order does not depend on the number of threads. */
export const CHUNK = 1024;

/**
 * Sparse products and vector updates, each fused with the inner product that an iteration needs next. Those that take
 * `from` and `to` work on that range of cells, which starts at a chunk, and write the sum for chunk c to `sums + c`.
 * A matrix has compressed rows, and its `starts` and `indexes` are 32-bit integers.
 */
// prettier-ignore
export interface KrylovPrimitives {
  /**
   * y = alpha A x + beta z, summing wᵀ y. With beta 0, z is not read. Both z and w may be y. `narrow` values are floats.
   * Unless `order` is -1, stored row k is the row that integer k there names, which lies in the same chunk.
   */
  multiplyRows(
    from: number, to: number, sums: number, starts: number, indexes: number, values: number, narrow: number, order: number,
    alpha: number, x: number, beta: number, z: number, y: number, w: number,
  ): void;
  /** Solves (I + T) x = b for a strictly lower T with `step` 1, or a strictly upper one with -1. b may be x. */
  substitute(n: number, step: number, starts: number, indexes: number, values: number, b: number, x: number): void;
  /** Sums xᵀ y. */
  dotChunks(from: number, to: number, sums: number, x: number, y: number): void;
  /** y = alpha x + beta y, summing yᵀ y. */
  combineChunks(from: number, to: number, sums: number, alpha: number, x: number, beta: number, y: number): void;
  /** yᵢ = xᵢ / divisorsᵢ. */
  divideCells(n: number, x: number, divisors: number, y: number): void;
}

class PlainKrylov implements KrylovPrimitives {
  private readonly integers: Int32Array;
  private readonly floats: Float32Array;

  constructor(
    private readonly cells: Float64Array,
    private readonly core: VectorPrimitives,
  ) {
    this.integers = new Int32Array(cells.buffer);
    this.floats = new Float32Array(cells.buffer);
  }

  // prettier-ignore
  multiplyRows(
    from: number, to: number, sums: number, starts: number, indexes: number, values: number, narrow: number, order: number,
    alpha: number, x: number, beta: number, z: number, y: number, w: number,
  ): void {
    const { cells, integers } = this;
    for (; from < to; from += CHUNK) {
      let total = 0;
      for (let k = from, end = Math.min(to, from + CHUNK); k < end; k++) {
        const i = order < 0 ? k : integers[2 * order + k];
        cells[y + i] = alpha * this.rowProduct(2 * starts + k, 2 * indexes, values, narrow, x) + (beta && beta * cells[z + i]);
        total += cells[y + i] * cells[w + i];
      }
      cells[sums + from / CHUNK] = total;
    }
  }

  substitute(n: number, step: number, starts: number, indexes: number, values: number, b: number, x: number): void {
    const { cells } = this;
    for (let i = step > 0 ? 0 : n - 1; n > 0; n--, i += step) {
      cells[x + i] = cells[b + i] - this.rowProduct(2 * starts + i, 2 * indexes, values, 0, x);
    }
  }

  dotChunks(from: number, to: number, sums: number, x: number, y: number): void {
    for (; from < to; from += CHUNK) {
      this.cells[sums + from / CHUNK] = this.core.dot(Math.min(CHUNK, to - from), x + from, y + from);
    }
  }

  combineChunks(from: number, to: number, sums: number, alpha: number, x: number, beta: number, y: number): void {
    const { cells } = this;
    for (let i = from; i < to; i++) cells[y + i] = alpha * cells[x + i] + beta * cells[y + i];
    this.dotChunks(from, to, sums, y, y);
  }

  divideCells(n: number, x: number, divisors: number, y: number): void {
    const { cells } = this;
    for (let i = 0; i < n; i++) cells[y + i] = cells[x + i] / cells[divisors + i];
  }

  private rowProduct(row: number, indexes: number, values: number, narrow: number, x: number): number {
    const { cells, integers, floats } = this;
    let sum = 0;
    for (let p = integers[row], end = integers[row + 1]; p < end; p++) {
      sum += (narrow ? floats[2 * values + p] : cells[values + p]) * cells[x + integers[indexes + p]];
    }
    return sum;
  }
}

export const KRYLOV: PrimitiveSet<KrylovPrimitives> = { binaries: KRYLOV_BINARIES, Plain: PlainKrylov };
