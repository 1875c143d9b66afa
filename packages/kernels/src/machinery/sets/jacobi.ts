import { EPSILON } from '../../basics/floating-point.js';
import { MAX_SWEEPS, SETTLED, VANISHING } from '../primitives/jacobi-limits.js';
import type { PrimitiveSet } from '../primitives/primitives.js';
import { JACOBI_BINARIES } from '../simd-engine/binaries.generated.js';

export interface JacobiPrimitives {
  /**
   * The n columns at `a` each hold m cells of A, where m is even, then an even number of V, then two spare ones.
   * Rotates them in pairs until the columns of A are orthogonal; or if `symmetric` is 1, rotates the rows too until A is
   * diagonal. Returns 1, or 0 if that takes too many sweeps. For an odd n, one more column may be overwritten.
   */
  sweepPairs(m: number, n: number, symmetric: number, a: number, lda: number): number;
}

export class PlainJacobi implements JacobiPrimitives {
  constructor(private readonly cells: Float64Array) {}

  sweepPairs(m: number, n: number, symmetric: number, a: number, lda: number): number {
    for (let sweeps = 0; sweeps < MAX_SWEEPS; sweeps++) {
      // One rotation is all that a symmetric pair needs.
      if (!this.sweep(m, n, symmetric, a, lda) || (symmetric && n === 2)) return 1;
    }
    return 0;
  }

  /** Takes each pair (p, q) once, and returns whether another sweep is needed. */
  // prettier-ignore
  private sweep(m: number, n: number, symmetric: number, a: number, lda: number): boolean {
    const { cells } = this;
    let unsettled = false;
    for (let p = 0; p + 1 < n; p++) {
      for (let q = p + 1; q < n; q++) {
        const x = a + p * lda, y = a + q * lda;
        let first = 0, second = 0, coupling = 0;
        if (symmetric) {
          first = cells[x + p];
          second = cells[y + q];
          coupling = cells[y + p];
        } else {
          for (let i = 0; i < m; i++) {
            const u = cells[x + i], v = cells[y + i];
            first += u * u;
            second += v * v;
            coupling += u * v;
          }
        }
        const square = coupling * coupling;
        if (square <= EPSILON * EPSILON * Math.abs(first * second) + VANISHING) continue;

        // The tangent is opposite / adjacent. Rutishauser's form of the rotation only adds corrections to the cells.
        const half = (second - first) / 2;
        if (square > SETTLED * Math.min(half * half, Math.abs(first * second))) unsettled = true;
        const adjacent = Math.abs(half) + Math.sqrt(half * half + square);
        const hypotenuse = Math.sqrt(adjacent * adjacent + square);
        const opposite = half < 0 ? -coupling : coupling;
        const sine = opposite / hypotenuse, halfTangent = opposite / (hypotenuse + adjacent);
        for (let i = 0; i < lda - 2; i++) {
          const u = cells[x + i], v = cells[y + i];
          cells[x + i] = u - sine * (v + halfTangent * u);
          cells[y + i] = v + sine * (u - halfTangent * v);
        }
        if (!symmetric) continue;
        for (let i = 0; i < n; i++) {
          cells[a + i * lda + p] = cells[x + i];
          cells[a + i * lda + q] = cells[y + i];
        }
        const shift = (opposite / adjacent) * coupling;
        cells[x + p] = first - shift;
        cells[y + q] = second + shift;
        cells[x + q] = cells[y + p] = 0;
      }
    }
    return unsettled;
  }
}

export const JACOBI: PrimitiveSet<JacobiPrimitives> = { binaries: JACOBI_BINARIES, Plain: PlainJacobi };
