import { expect, it } from 'vitest';
import { rowSizes, weightedQR } from '../src/algorithms/least-squares/weighted-qr.js';
import { Block } from '../src/machinery/blocks/block.js';

it('orders rows by their power of two alone, largest first and empty ones last', () => {
  const A = Block.rowMajor(6, 2, Float64Array.of(0, 0, 2, 1, 1e-320, 0, 1, -3, -1e300, 1, 0.5, 0.25));
  expect(weightedQR(A, rowSizes(A), 'inverse').rows).toEqual([4, 1, 3, 5, 2, 0]);
});
