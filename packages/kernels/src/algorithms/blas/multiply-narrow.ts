import { type Strided, strided, stridedPart, stridedTranspose } from '../../machinery/blocks/strided.js';
import { plainFloatProduct, plainIntProduct } from '../../machinery/plain-engine/narrow.js';
import { NARROW } from '../../machinery/sets/narrow.js';
import { accelerator } from '../../machinery/workspace/selection.js';
import { shareTiles } from '../../machinery/workspace/share.js';
import { withWorkspace } from '../../machinery/workspace/workspace.js';
import { forEachPiece } from './pieces.js';

type Narrow = Float32Array | Int32Array;

/** Below this many multiplications, copying to scratch memory and back costs more than SIMD saves. */
const PLAIN_MULTIPLICATIONS = 1500;
/** The operands of one piece fill at most 16 MiB. */
const PIECE_CELLS = 2 ** 22;
/** From this length on, the engine's own copy of a line repays the cost of calling it. */
const BULK_LINE = 32;

function paysForCopying({ rows, columns }: Strided<Narrow>, k: number): boolean {
  return rows > 1 && columns > 1 && k > 1 && rows * columns * k >= PLAIN_MULTIPLICATIONS;
}

/** C = alpha A B + beta C in floats. C must not overlap A or B. With beta 0, C is not read. */
export function multiplyFloat(
  alpha: number,
  A: Strided<Float32Array>,
  B: Strided<Float32Array>,
  beta: number,
  C: Strided<Float32Array>,
): void {
  if (accelerator()?.gemmFloat(alpha, A, B, beta, C)) return;
  if (paysForCopying(C, A.columns)) multiplyOnSimd(Float32Array, plainFloatProduct, alpha, A, B, beta, C);
  else plainFloatProduct(A.columns === 0 ? 0 : alpha, A, B, beta, C);
}

/** The same in ints, wrapping at 32 bits. */
export function multiplyInt(
  alpha: number,
  A: Strided<Int32Array>,
  B: Strided<Int32Array>,
  beta: number,
  C: Strided<Int32Array>,
): void {
  if (paysForCopying(C, A.columns)) multiplyOnSimd(Int32Array, plainIntProduct, alpha, A, B, beta, C);
  else plainIntProduct(alpha, A, B, beta, C);
}

function multiplyOnSimd<Cells extends Narrow>(
  Type: new (buffer: ArrayBuffer) => Cells,
  plainProduct: (alpha: number, A: Strided<Cells>, B: Strided<Cells>, beta: number, C: Strided<Cells>) => void,
  alpha: number,
  A: Strided<Cells>,
  B: Strided<Cells>,
  beta: number,
  C: Strided<Cells>,
): void {
  if (C.rowStride === 1) [A, B, C] = [B, A, C].map(stridedTranspose);
  forEachPiece(C.rows, C.columns, A.columns, PIECE_CELLS, (top, left, start, m, n, k) => {
    // Rows that are a large power of two apart would thrash the cache.
    const width = n % 256 === 0 ? n + 16 : (n + 7) & ~7;
    const size = (((m + 3) & ~3) * width + k * (m + n) + 4) >> 1;
    withWorkspace(size + 1, 'mult', (workspace) => {
      const cells = new Type(workspace.cells.buffer as ArrayBuffer);
      const P = strided(cells, 2 * workspace.vector(size), m, n, width, 1);
      const a = stage(stridedPart(A, top, start, m, k), cells, P.offset + ((m + 3) & ~3) * width);
      const b = stage(stridedPart(B, start, left, k, n), cells, a.offset + m * k);
      // Tiles are counted in pairs of columns, so that each starts at a multiple of 8.
      // prettier-ignore
      shareTiles(workspace, workspace.use(NARROW), 'product', m, ((n + 7) >> 3) << 2, m * n * k, (tile) => [
        +(cells instanceof Int32Array), tile.rows, Math.min(2 * tile.columns, n - 2 * tile.left), k,
        a.offset + tile.top * a.rowStride, a.rowStride, a.columnStride,
        b.offset + 2 * tile.left * b.columnStride, b.rowStride, b.columnStride,
        P.offset + tile.top * width + 2 * tile.left, width,
      ]);
      const target = stridedPart(C, top, left, m, n);
      const kept = start === 0 ? beta : 1;
      if (alpha === 1 && kept === 0) return copyRows(P, target);
      // A row of C is updated as the product of that row of P, stood upright, with the number 1.
      const one = strided(cells, a.offset, 1, 1, 1, 1);
      cells[a.offset] = 1;
      for (let i = 0; i < m; i++) {
        const [from, to] = [P, target].map((M) => stridedTranspose(stridedPart(M, i, 0, 1, n)));
        plainProduct(alpha, from, one, kept, to);
      }
    });
  });
}

/** A packed copy of A at `offset`, by rows or by columns as A is. */
function stage<Cells extends Narrow>(A: Strided<Cells>, cells: Cells, offset: number): Strided<Cells> {
  if (A.rowStride === 1 && A.columnStride !== 1) return stridedTranspose(stage(stridedTranspose(A), cells, offset));
  const copy = strided(cells, offset, A.rows, A.columns, A.columns, 1);
  copyRows(A, copy);
  return copy;
}

function copyRows(from: Strided<Narrow>, to: Strided<Narrow>): void {
  const { cells: source, columnStride: step } = from;
  const { cells: target, columnStride: targetStep } = to;
  const isOneLine = from.rowStride === from.columns * step && to.rowStride === to.columns * targetStep;
  const [rows, length] = isOneLine ? [1, from.rows * from.columns] : [from.rows, from.columns];
  for (let i = 0; i < rows; i++) {
    let p = from.offset + i * from.rowStride;
    let q = to.offset + i * to.rowStride;
    if (step === 1 && targetStep === 1 && length >= BULK_LINE) target.set(source.subarray(p, p + length), q);
    else for (let j = 0; j < length; j++, p += step, q += targetStep) target[q] = source[p];
  }
}
