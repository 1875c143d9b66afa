import { type Block, IllegalArgumentError } from '@colt-ts/kernels';
import { checkNumber, refuse } from '../checks.js';
import { pure } from '../functions/traits.js';
import { type Region, regionIfMatrix, regionOf } from '../region.js';
import { blockToRead, blockToWrite, mayShareCells } from '../stores/dense-store.js';
import type { SparseStore } from '../stores/sparse-store.js';
import type { Operand } from '../stores/store.js';

/** C = alpha A B + beta C, where B and C are both vectors or both matrices. Without `result`, C is new. */
export function product(
  left: Region,
  right: unknown,
  result: unknown,
  alpha: number,
  beta: number,
  transposeA: boolean,
  transposeB: boolean,
): Region {
  const given = regionIfMatrix(right);
  const rank = given?.layout.axes.length ?? 0;
  if (!given || rank > 2) refuse('zMult', 'a DoubleMatrix1D or a DoubleMatrix2D', right);
  checkNumber('zMult', alpha);
  checkNumber('zMult', beta);
  const A = transposeA ? left.view(left.layout.transposed()) : left;
  const B = transposeB && rank === 2 ? given.view(given.layout.transposed()) : given;
  const C = result == null ? undefined : regionOf('zMult', result, rank);
  const shape = rank === 1 ? [A.layout.axes[0].size] : [A.layout.axes[0].size, B.layout.axes[1].size];
  if (A.layout.axes[1].size !== B.layout.axes[0].size || C?.layout.axes.some((axis, d) => axis.size !== shape[d])) {
    const [a, b, c] = [A, B, C].map((operand) => operand?.layout.shape.join(' x '));
    throw new IllegalArgumentError(`zMult: cannot multiply ${a} by ${b}${C ? ` into ${c}` : ''}`);
  }
  if (rank === 2 && (C === left || C === given)) {
    throw new IllegalArgumentError(`zMult: the ${shape.join(' x ')} result must not be one of the factors`);
  }

  const isSparse = A.store.isSparse && B.store.isSparse;
  const block = C && !isSparse && !mayShareCells(C, A) && !mayShareCells(C, B) ? blockToWrite(C) : undefined;
  if (C && block) {
    multiplyInto(block, A, B, alpha, beta);
    return C;
  }
  // A product with a dense factor is dense.
  const P = (isSparse || !A.store.isSparse ? A : B).like('zMult', shape, true);
  if (isSparse) (P.store as SparseStore).assignProduct(P.layout, alpha, A, B);
  else multiplyInto(blockToRead(P), A, B, alpha, 0);
  if (!C) return P;
  if (beta === 0) return C.copyFrom(P);
  C.store.combine(
    C.layout,
    P,
    pure((c, p) => p + beta * c),
  );
  return C;
}

function multiplyInto(C: Block, A: Operand, B: Operand, alpha: number, beta: number): void {
  if (B.store.isSparse && B.layout.axes.length === 2) {
    B.store.multiply(B.layout.transposed(), alpha, blockToRead(A).transposed(), beta, C.transposed());
  } else {
    A.store.multiply(A.layout, alpha, blockToRead(B), beta, C);
  }
}

/** The dot product of two vectors of one size. */
export function dotProduct(x: Operand, y: Operand): number {
  if (!x.store.isSparse && y.store.isSparse) return dotProduct(y, x);
  let sum = 0;
  if (x.store.isSparse) {
    const { positions, values } = x.store.entries(x.layout);
    for (let k = 0; k < values.length; k++) sum += values[k] * y.store.get(y.layout.keyAt(positions[k]));
  } else {
    const { cells: a, offset, rowStride: aStride, rows } = blockToRead(x);
    const { cells: b, offset: bOffset, rowStride: bStride } = blockToRead(y);
    for (let i = 0, p = offset, q = bOffset; i < rows; i++, p += aStride, q += bStride) sum += a[p] * b[q];
  }
  return sum;
}
