import type { Block } from './block.js';

/** C = alpha A B + beta C. C must not overlap A or B. With beta 0, C is not read. */
export function multiply(alpha: number, A: Block, B: Block, beta: number, C: Block): void {
  for (let i = 0; i < C.rows; i++) {
    for (let j = 0; j < C.columns; j++) {
      let sum = 0;
      for (let p = 0; p < A.columns; p++) sum += A.get(i, p) * B.get(p, j);
      C.set(i, j, beta === 0 ? alpha * sum : alpha * sum + beta * C.get(i, j));
    }
  }
}
