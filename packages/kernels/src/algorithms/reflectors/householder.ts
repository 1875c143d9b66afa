import { cellsFor, type Workspace } from '../../machinery/workspace/workspace.js';
import type { Block } from '../../machinery/blocks/block.js';
import { clearAboveDiagonal, setDiagonal, setIdentity } from '../../machinery/blocks/cellwise.js';
import {
  hypot,
  LARGEST_SAFE_SQUARE,
  powerOfTwoScale,
  SMALLEST_SAFE_SQUARE,
  withSign,
} from '../../basics/floating-point.js';
import { ORTHOGONAL } from '../../machinery/sets/orthogonal.js';

// A reflector is H = I - tau v vᵀ, where v starts with an implicit 1. A sequence of them is stored as the columns of
// a block, below its diagonal, and stands for Q = H₀ H₁ ⋯.

/** How many reflectors are applied together. */
export const REFLECTOR_BLOCK = 32;
/** For fewer columns or reflectors than this, forming the block costs more than it saves. */
const MIN_BLOCKED = 8;

/** The Euclidean norm of the n cells at x, without overflow or underflow. */
export function norm2({ cells, ops }: Workspace, n: number, x: number): number {
  const squares = ops.dot(n, x, x);
  if (squares > SMALLEST_SAFE_SQUARE && squares < LARGEST_SAFE_SQUARE) return Math.sqrt(squares);
  const scale = n > 0 ? powerOfTwoScale(Math.abs(cells[x + ops.indexOfLargest(n, x)])) : 1;
  let sum = 0;
  for (let i = 0; i < n; i++) sum += (cells[x + i] * scale) ** 2;
  return Math.sqrt(sum) / scale;
}

/**
 * Finds the reflector that maps the n cells at x to (beta, 0, …, 0). Leaves beta in the first cell and the rest of v
 * in the others, and returns tau, which is 0 if they were zero already.
 */
export function makeReflector(workspace: Workspace, n: number, x: number): number {
  const { cells, ops } = workspace;
  const tail = norm2(workspace, n - 1, x + 1);
  if (tail === 0) return 0;
  const head = cells[x];
  const beta = -withSign(hypot(head, tail), head);
  if (Math.abs(beta) < SMALLEST_SAFE_SQUARE) {
    // Near underflow beta has too few digits for H to be orthogonal.
    const scale = powerOfTwoScale(Math.abs(beta));
    ops.scale(n, scale, x);
    const tau = makeReflector(workspace, n, x);
    cells[x] /= scale;
    return tau;
  }
  ops.divide(n - 1, head - beta, x + 1);
  cells[x] = beta;
  return (beta - head) / beta;
}

/** The scratch cells that applying k reflectors of length m to n columns needs. */
export function reflectorCells(m: number, k: number, n: number): number {
  const width = Math.min(k, REFLECTOR_BLOCK);
  return cellsFor(m, width) + cellsFor(width, width + n);
}

/**
 * C = Q C, or Qᵀ C, for at most {@link REFLECTOR_BLOCK} reflectors and a column-major C.
 * Q is I - V T⁻¹ Vᵀ, where T is the upper triangle of Vᵀ V with 1 / tau on its diagonal (the UT transform).
 */
export function applyReflectorBlock(workspace: Workspace, H: Block, tau: number, C: Block, transposed: boolean): void {
  const { cells } = workspace;
  const ops = workspace.use(ORTHOGONAL);
  const { rows: m, columns: k } = H;
  workspace.scoped(() => {
    if (k < MIN_BLOCKED || C.columns < 2 * MIN_BLOCKED) {
      const V = H.rowStride === 1 && H.cells === cells ? H : workspace.load(H);
      for (let step = 0; step < k; step++) {
        const i = transposed ? step : k - 1 - step;
        if (cells[tau + i] === 0) continue;
        ops.reflectColumns(m - i, C.columns, V.at(i, i), cells[tau + i], C.at(i, 0), C.columnStride);
      }
      return;
    }
    const V = setDiagonal(clearAboveDiagonal(workspace.load(H)), 1);
    const T = workspace.matrix(k, k);
    const W = workspace.matrix(k, C.columns);
    workspace.gemm(1, V.transposed(), V, 0, T);
    // A tau of 0 gives an infinite pivot, so that its reflector drops out as it should.
    for (let i = 0; i < k; i++) T.set(i, i, 1 / cells[tau + i]);
    workspace.gemm(1, V.transposed(), C, 0, W);
    if (transposed) workspace.solveLower(T, W);
    else workspace.solveUpper(T, W);
    workspace.gemm(-1, V, W, 1, C);
  });
}

/** C = Q C, or Qᵀ C, for a column-major C. The reflectors H may lie outside the workspace. */
export function applyQ(workspace: Workspace, H: Block, tau: number, C: Block, transposed = false): void {
  const blocks = Math.ceil(H.columns / REFLECTOR_BLOCK);
  for (let step = 0; step < blocks; step++) {
    const j = REFLECTOR_BLOCK * (transposed ? step : blocks - 1 - step);
    applyReflectorBlock(workspace, reflectorBlockAt(H, j), tau + j, C.part(j, 0), transposed);
  }
}

/** Fills the column-major Q with its leading columns of H₀ H₁ ⋯, skipping the cells that are known to stay zero. */
export function formQ(workspace: Workspace, H: Block, tau: number, Q: Block): Block {
  setIdentity(Q);
  for (let j = REFLECTOR_BLOCK * (Math.ceil(H.columns / REFLECTOR_BLOCK) - 1); j >= 0; j -= REFLECTOR_BLOCK) {
    applyReflectorBlock(workspace, reflectorBlockAt(H, j), tau + j, Q.part(j, j), false);
  }
  return Q;
}

function reflectorBlockAt(H: Block, j: number): Block {
  return H.part(j, j, H.rows - j, Math.min(REFLECTOR_BLOCK, H.columns - j));
}

/** Copies the reflector that {@link makeReflector} left at x to the column v, with its leading 1, and returns v. */
export function expandReflector({ cells }: Workspace, x: number, v: Block): Block {
  cells[v.offset] = 1;
  for (let i = 1; i < v.rows; i++) cells[v.offset + i] = cells[x + i];
  return v;
}
