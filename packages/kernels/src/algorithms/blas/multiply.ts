import { accelerator, getBackend } from '../../machinery/workspace/selection.js';
import { splitPoint } from '../../machinery/primitives/split-point.js';
import { cellsFor, withWorkspace, type Workspace } from '../../machinery/workspace/workspace.js';
import { Block } from '../../machinery/blocks/block.js';
import { scaleBlock } from '../../machinery/blocks/cellwise.js';
import { runsDownColumns } from '../../machinery/blocks/copy.js';
import { plainGemm } from '../../machinery/plain-engine/gemm.js';

/** Below this many multiplications, copying to scratch memory and back costs more than SIMD saves. */
const PLAIN_MULTIPLICATIONS = 1000;
/** A product with a vector reads each cell once, so a copy pays only in pieces that stay in the cache. */
const CACHED_CELLS = 2 ** 16;
/** Copying lines one by one is fast from this length on. */
const LONG_LINE = 128;
/** A matrix with no more lines than this is cut along them instead. */
const FEW_LINES = 8;
/** A larger product is taken in pieces whose operands fill at most 32 MiB, so it has no size limit of its own. */
const PIECE_CELLS = 2 ** 22;

/** Room for a matrix in either layout. */
const roomFor = ({ rows, columns }: Block): number => Math.max(cellsFor(rows, columns), cellsFor(columns, rows));

function paysForCopying(A: Block, B: Block): boolean {
  const { rows: m, columns: k } = A;
  const n = B.columns;
  if (m * n * k < PLAIN_MULTIPLICATIONS) return false;
  if (m > 1 && n > 1) return true;
  return m * n > 1 && k > 1 && travelsInBulk(n === 1 ? A : B);
}

function travelsInBulk(A: Block): boolean {
  const { rows, rowStride, columnStride } = runsDownColumns(A) ? A : A.transposed();
  return rowStride === 1 && (columnStride === rows || rows >= LONG_LINE);
}

/** C = alpha A B + beta C. C must not overlap A or B. With beta 0, C is not read. */
export function multiply(alpha: number, A: Block, B: Block, beta: number, C: Block): void {
  const { rows: m, columns: n } = C;
  const k = A.columns;
  if (m === 0 || n === 0) return;
  if (k === 0) return void scaleBlock(C, beta);
  if (accelerator()?.gemm(alpha, A, B, beta, C)) return;
  if (!paysForCopying(A, B) || getBackend() === 'js') plainGemm(alpha, A, B, beta, C);
  else multiplyInWorkspace(alpha, A, B, beta, C);
}

/** A function of its own, so that a small product does not pay for the closure. */
function multiplyInWorkspace(alpha: number, A: Block, B: Block, beta: number, C: Block): void {
  withWorkspace(productCells(A, B, C), 'mult', (workspace) => multiplyInPieces(workspace, alpha, A, B, beta, C));
}

const pieceCells = (C: Block): number => (C.rows > 1 && C.columns > 1 ? PIECE_CELLS : CACHED_CELLS);

/** The scratch cells of {@link multiplyInPieces}. */
export function productCells(A: Block, B: Block, C: Block): number {
  return Math.min(pieceCells(C), roomFor(A) + roomFor(B) + roomFor(C));
}

/** A B in a new row-major block. */
export function product(A: Block, B: Block): Block {
  const C = Block.rowMajor(A.rows, B.columns);
  multiply(1, A, B, 0, C);
  return C;
}

/** {@link multiply} through a workspace that is open already. */
export function multiplyInPieces(
  workspace: Workspace,
  alpha: number,
  A: Block,
  B: Block,
  beta: number,
  C: Block,
): void {
  const { rows: m, columns: n } = C;
  const k = A.columns;
  if (m === 1 && n > 1) return multiplyInPieces(workspace, alpha, B.transposed(), A.transposed(), beta, C.transposed());
  // A product with a vector is cut between the lines of A while it has several, so that they travel whole.
  const cutsDepth = n === 1 && Math.min(m, k) > FEW_LINES ? runsDownColumns(A) : k > Math.max(m, n);
  const half = splitPoint(cutsDepth ? k : Math.max(m, n));
  if (roomFor(A) + roomFor(B) + roomFor(C) <= pieceCells(C)) {
    workspace.scoped(() => {
      const product = packedLike(workspace, C);
      if (beta !== 0) workspace.copy(C, product);
      workspace.gemm(
        alpha,
        workspace.copy(A, packedLike(workspace, A)),
        workspace.copy(B, packedLike(workspace, B)),
        beta,
        product,
      );
      workspace.copy(product, C);
    });
  } else if (!cutsDepth && m >= n) {
    multiplyInPieces(workspace, alpha, A.part(0, 0, half), B, beta, C.part(0, 0, half));
    multiplyInPieces(workspace, alpha, A.part(half, 0), B, beta, C.part(half, 0));
  } else if (!cutsDepth) {
    multiplyInPieces(workspace, alpha, A, B.part(0, 0, k, half), beta, C.part(0, 0, m, half));
    multiplyInPieces(workspace, alpha, A, B.part(0, half), beta, C.part(0, half));
  } else {
    multiplyInPieces(workspace, alpha, A.part(0, 0, m, half), B.part(0, 0, half), beta, C);
    multiplyInPieces(workspace, alpha, A.part(0, half), B.part(half, 0), 1, C);
  }
}

/** Room for A, laid out as A is. Without padding, a packed operand travels in one copy, which pays while it is small. */
function packedLike(workspace: Workspace, A: Block): Block {
  const { rows, columns } = A;
  if (rows * columns > CACHED_CELLS) return workspace.matrixLike(A);
  const offset = workspace.vector(rows * columns);
  const byColumns = runsDownColumns(A);
  return new Block(workspace.cells, offset, rows, columns, byColumns ? 1 : columns, byColumns ? rows : 1);
}
