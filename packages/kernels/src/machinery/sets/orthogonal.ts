import type { PrimitiveSet, VectorPrimitives } from '../primitives/primitives.js';
import { ORTHOGONAL_BINARIES } from '../simd-engine/binaries.generated.js';

/** Rotations, reflectors, and what the reductions by them need. Arguments are as in {@link VectorPrimitives}. */
export interface OrthogonalPrimitives {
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
  /** y += A x, where only the lower triangle of the symmetric A is read. */
  symv(n: number, a: number, lda: number, x: number, y: number): void;
}

class PlainOrthogonal implements OrthogonalPrimitives {
  constructor(
    private readonly cells: Float64Array,
    private readonly core: VectorPrimitives,
  ) {}

  rotate(n: number, x: number, y: number, c: number, s: number): void {
    const { cells } = this;
    for (let i = 0; i < n; i++) {
      const u = cells[x + i];
      const v = cells[y + i];
      cells[x + i] = c * u + s * v;
      cells[y + i] = c * v - s * u;
    }
  }

  rotateChain(count: number, rotations: number, rows: number, z: number, ldz: number): void {
    for (; count > 0; count--, rotations += 2, z += ldz) {
      this.rotate(rows, z, z + ldz, this.cells[rotations], this.cells[rotations + 1]);
    }
  }

  reflectChain(count: number, reflectors: number, lines: number, x: number, across: number, along: number): void {
    const { cells } = this;
    for (; count > 0; count--, reflectors += 3, x += across) {
      const tau = cells[reflectors];
      const v1 = cells[reflectors + 1];
      const v2 = cells[reflectors + 2];
      for (let line = 0, p = x; line < lines; line++, p += along) {
        const weight = tau * (cells[p] + v1 * cells[p + across] + v2 * cells[p + 2 * across]);
        cells[p] -= weight;
        cells[p + across] -= weight * v1;
        cells[p + 2 * across] -= weight * v2;
      }
    }
  }

  reflectAround(reflector: number, columns: number, above: number, rows: number, h: number, ldh: number): void {
    this.reflectChain(1, reflector, columns, h, 1, ldh);
    this.reflectChain(1, reflector, rows, h - above, ldh, 1);
  }

  reflectColumns(m: number, n: number, v: number, tau: number, a: number, lda: number): void {
    for (; n > 0; n--, a += lda) {
      const weight = -tau * (this.cells[a] + this.core.dot(m - 1, v + 1, a + 1));
      this.cells[a] += weight;
      this.core.axpy(m - 1, weight, v + 1, a + 1);
    }
  }

  reflectRows(m: number, n: number, v: number, tau: number, a: number, lda: number): void {
    const { cells } = this;
    for (let row = a; row < a + m; row++) {
      let weight = cells[row];
      for (let j = 1; j < n; j++) weight += cells[row + j * lda] * cells[v + j];
      weight *= tau;
      cells[row] -= weight;
      for (let j = 1; j < n; j++) cells[row + j * lda] -= weight * cells[v + j];
    }
  }

  symv(n: number, a: number, lda: number, x: number, y: number): void {
    for (let j = 0; j < n; j++, a += lda + 1) {
      this.cells[y + j] += this.core.dot(n - j, a, x + j);
      this.core.axpy(n - j - 1, this.cells[x + j], a + 1, y + j + 1);
    }
  }
}

export const ORTHOGONAL: PrimitiveSet<OrthogonalPrimitives> = { binaries: ORTHOGONAL_BINARIES, Plain: PlainOrthogonal };
