import type { Block } from '../blocks/block.js';
import { plainGemm } from './gemm.js';

const SUBSTITUTION_ORDER = 24;

/** The twin of the SIMD triangular solve, for any order. Its blocks may lie in different arrays. */
export function plainSolveLower(L: Block, B: Block, unit: boolean): void {
  const n = L.rows;
  if (n > SUBSTITUTION_ORDER) {
    const half = n >> 1;
    plainSolveLower(L.part(0, 0, half, half), B.part(0, 0, half), unit);
    plainGemm(-1, L.part(half, 0, n - half, half), B.part(0, 0, half), 1, B.part(half, 0));
    plainSolveLower(L.part(half, half), B.part(half, 0), unit);
    return;
  }
  const { cells: l, columnStride: across } = L;
  const { cells: b, rowStride: down } = B;
  for (let j = 0; j < B.columns; j++) {
    for (let i = 0; i < n; i++) {
      let p = L.at(i, 0);
      let q = B.at(0, j);
      let rest = b[q + i * down];
      for (let k = 0; k < i; k++, p += across, q += down) rest -= l[p] * b[q];
      b[q] = unit ? rest : rest / l[p];
    }
  }
}
