import type { Block } from '../../machinery/blocks/block.js';
import { runsDownColumns } from '../../machinery/blocks/copy.js';
import type { ComplexBlock, ComplexScalar } from '../../machinery/blocks/strided.js';
import { accelerator } from '../../machinery/workspace/selection.js';
import { cellsFor, withWorkspace } from '../../machinery/workspace/workspace.js';
import { forEachPiece } from '../blas/pieces.js';
import { complexGemm, copyComplex, SplitBlock } from './split-block.js';

/** Below this many multiplications, copying to scratch memory and back costs more than SIMD saves. */
const PLAIN_MULTIPLICATIONS = 1000;
/** The operands of one piece fill at most 32 MiB. */
const PIECE_CELLS = 2 ** 21;
const ONE: ComplexScalar = [1, 0];

/**
 * C = alpha A B + beta C, with the conjugate of A or of B if asked. C must not overlap A or B. With beta 0, C is not
 * read. A real alpha or beta multiplies each part on its own, so it turns no Infinity into NaN.
 */
export function multiplyComplex(
  alpha: ComplexScalar,
  A: ComplexBlock,
  conjugateA: boolean,
  B: ComplexBlock,
  conjugateB: boolean,
  beta: ComplexScalar,
  C: ComplexBlock,
): void {
  const { rows: m, columns: n } = C.re;
  const k = A.re.columns;
  if (accelerator()?.gemmComplex(alpha, A, conjugateA, B, conjugateB, beta, C)) return;
  if (m < 2 || n < 2 || k < 2 || m * n * k < PLAIN_MULTIPLICATIONS) {
    return plainProduct(k === 0 ? ONE : alpha, A, conjugateA ? -1 : 1, B, conjugateB ? -1 : 1, beta, C);
  }
  forEachPiece(m, n, k, PIECE_CELLS, (top, left, start, rows, columns, depth) => {
    const a = SplitBlock.of(A, conjugateA).part(top, start, rows, depth);
    const b = SplitBlock.of(B, conjugateB).part(start, left, depth, columns);
    const c = SplitBlock.of(C).part(top, left, rows, columns);
    withWorkspace(2 * (roomFor(a.re) + roomFor(b.re) + roomFor(c.re)), 'mult', (workspace) => {
      const like = (M: SplitBlock): SplitBlock => M.map((part) => workspace.matrixLike(part), 1);
      const P = complexGemm(workspace, 1, copyComplex(a, like(a)), copyComplex(b, like(b)), 0, like(c));
      const kept = start === 0 ? beta : ONE;
      if (alpha[0] === 1 && alpha[1] === 0 && kept[0] === 0 && kept[1] === 0) copyComplex(P, c);
      else if (runsDownColumns(c.re)) updateRows(alpha, P.transposed(), kept, c.transposed());
      else updateRows(alpha, P, kept, c);
    });
  });
}

/** The cells of `Workspace.matrixLike`. */
function roomFor(A: Block): number {
  return runsDownColumns(A) ? cellsFor(A.rows, A.columns) : cellsFor(A.columns, A.rows);
}

/** C = alpha P + beta C. */
function updateRows(alpha: ComplexScalar, { re, im }: ComplexBlock, beta: ComplexScalar, C: ComplexBlock): void {
  for (let i = 0; i < re.rows; i++) {
    for (let j = 0; j < re.columns; j++) update(alpha, re.get(i, j), im.get(i, j), beta, C, i, j);
  }
}

/** C(i, j) = alpha (x + y i) + beta C(i, j). */
// prettier-ignore
function update(
  alpha: ComplexScalar, x: number, y: number, beta: ComplexScalar, { re, im }: ComplexBlock, i: number, j: number,
): void {
  const p = re.at(i, j), q = p + im.offset - re.offset;
  let u = alpha[0] * x, v = alpha[0] * y;
  if (alpha[1] !== 0) { u -= alpha[1] * y; v += alpha[1] * x; }
  if (beta[0] !== 0) { u += beta[0] * re.cells[p]; v += beta[0] * im.cells[q]; }
  if (beta[1] !== 0) { u -= beta[1] * im.cells[q]; v += beta[1] * re.cells[p]; }
  re.cells[p] = u;
  im.cells[q] = v;
}

// prettier-ignore
function plainProduct(
  alpha: ComplexScalar, A: ComplexBlock, signA: number, B: ComplexBlock, signB: number, beta: ComplexScalar, C: ComplexBlock,
): void {
  const { cells: aRe, columnStride: aStep, columns: k } = A.re, aIm = A.im.cells, aGap = A.im.offset - A.re.offset;
  const { cells: bRe, rowStride: bStep } = B.re, bIm = B.im.cells, bGap = B.im.offset - B.re.offset;
  for (let i = 0; i < C.re.rows; i++) {
    for (let j = 0; j < C.re.columns; j++) {
      let rr = 0, ri = 0, ir = 0, ii = 0;
      for (let left = k, p = A.re.at(i, 0), q = B.re.at(0, j); left > 0; left--, p = (p + aStep) | 0, q = (q + bStep) | 0) {
        const a = aRe[p], b = aIm[(p + aGap) | 0], c = bRe[q], d = bIm[(q + bGap) | 0];
        rr += a * c;
        ri += a * d;
        ir += b * c;
        ii += b * d;
      }
      update(alpha, rr - signA * signB * ii, signB * ri + signA * ir + 0, beta, C, i, j);
    }
  }
}
