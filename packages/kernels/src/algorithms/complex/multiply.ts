import { Block } from '../../machinery/blocks/block.js';
import { copyBlock, runsDownColumns } from '../../machinery/blocks/copy.js';
import type { ComplexBlock, ComplexScalar } from '../../machinery/blocks/strided.js';
import { COMPLEX_PRODUCT } from '../../machinery/sets/complex-product.js';
import { accelerator } from '../../machinery/workspace/selection.js';
import { shareTiles } from '../../machinery/workspace/share.js';
import { withWorkspace, type Workspace } from '../../machinery/workspace/workspace.js';
import { forEachPiece } from '../blas/pieces.js';
import { copyComplex, SplitBlock } from './split-block.js';

/** Below this many multiplications, copying to scratch memory and back costs more than SIMD saves. */
const PLAIN_MULTIPLICATIONS = 1000;
/** The operands of one piece fill at most 32 MiB, but for their padding. */
const PIECE_CELLS = 2 ** 21;
const ROW_PADDING = 4;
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
  const operands = [SplitBlock.of(A, conjugateA), SplitBlock.of(B, conjugateB), SplitBlock.of(C)];
  if (runsDownColumns(C.re))
    multiplyInPieces(
      alpha,
      beta,
      [1, 0, 2].map((i) => operands[i].transposed()),
    );
  else multiplyInPieces(alpha, beta, operands);
}

function multiplyInPieces(alpha: ComplexScalar, beta: ComplexScalar, [A, B, C]: SplitBlock[]): void {
  forEachPiece(C.rows, C.columns, A.columns, PIECE_CELLS, (top, left, start, m, n, k) => {
    const room = (rows: number, columns: number): number => 2 * (rows + ROW_PADDING) * (columns + ROW_PADDING);
    withWorkspace(room(m, k) + room(k, n) + room(m, n), 'mult', (workspace) => {
      const a = stage(workspace, A.part(top, start, m, k));
      const b = stage(workspace, B.part(start, left, k, n));
      const P = interleavedIn(workspace, m + 1, n).part(0, 0, m);
      if (!accelerator()?.gemmComplex(ONE, a, false, b, false, [0, 0], P)) {
        // prettier-ignore
        shareTiles(workspace, workspace.use(COMPLEX_PRODUCT), 'product', m, n, 8 * m * n * k, (tile) => [
          tile.rows, tile.columns, k,
          a.re.at(tile.top, 0), a.re.rowStride, a.re.columnStride,
          b.re.at(0, tile.left), b.re.rowStride, b.re.columnStride,
          P.re.at(tile.top, tile.left), P.re.rowStride,
        ]);
      }
      const target = C.part(top, left, m, n);
      const kept = start === 0 ? beta : ONE;
      if (alpha[0] === 1 && alpha[1] === 0 && kept[0] === 0 && kept[1] === 0) copyRows(P, target);
      else updateRows(alpha, P, kept, target);
    });
  });
}

/** A matrix of the workspace with interleaved rows. Their padding holds a last tile, and keeps them from sharing cache sets. */
function interleavedIn(workspace: Workspace, rows: number, columns: number): SplitBlock {
  const ld = 2 * (columns + ROW_PADDING);
  const offset = workspace.vector(rows * ld);
  const part = (shift: number): Block => new Block(workspace.cells, offset + shift, rows, columns, ld, 2);
  return new SplitBlock(part(0), part(1));
}

/** An interleaved copy of A, by rows or by columns as A is. */
function stage(workspace: Workspace, A: SplitBlock): SplitBlock {
  const byColumns = runsDownColumns(A.re);
  const lines = byColumns ? A.transposed() : A;
  const copy = interleavedIn(workspace, lines.rows, lines.columns);
  copyRows(lines, copy);
  return byColumns ? copy.transposed() : copy;
}

/** `copyComplex`, in bulk where both have interleaved rows. */
function copyRows(from: SplitBlock, to: SplitBlock): void {
  const [source, target] = [from, to].map(
    ({ re, im, sign }) =>
      sign > 0 &&
      re.columnStride === 2 &&
      im.cells === re.cells &&
      im.offset === re.offset + 1 &&
      new Block(re.cells, re.offset, re.rows, 2 * re.columns, re.rowStride, 1),
  );
  if (source && target) copyBlock(source, target);
  else copyComplex(from, to);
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
