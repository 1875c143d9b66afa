// A reflector is H = I - tau v vᴴ, stored as a real one is. Its tau is complex, which lets Hᴴ map a column to a real
// multiple of e₁. So R gets a real diagonal, and the tridiagonal and bidiagonal forms are real throughout.
import { powerOfTwoScale, SMALLEST_SAFE_SQUARE, withSign } from '../../basics/floating-point.js';
import { clearAboveDiagonal } from '../../machinery/blocks/cellwise.js';
import type { ComplexScalar } from '../../machinery/blocks/strided.js';
import { cellsFor, type Workspace } from '../../machinery/workspace/workspace.js';
import { REFLECTOR_BLOCK } from '../reflectors/householder.js';
import { lengthOf, multiplyColumn } from './cellwise.js';
import { quotient } from './scalars.js';
import { complexGemm, loadComplex, SplitBlock } from './split-block.js';
import { substitute } from './triangular.js';

/** Leaves beta in the first cell of the column x and the rest of v in the others. Returns tau, which is 0 only if x is. */
export function makeComplexReflector(workspace: Workspace, x: SplitBlock): ComplexScalar {
  let length = lengthOf(workspace, x);
  if (length === 0) return [0, 0];
  // Near underflow beta has too few digits for H to be unitary.
  const scale = length < SMALLEST_SAFE_SQUARE ? powerOfTwoScale(length) : 1;
  if (scale !== 1) length = lengthOf(workspace, x.scale(scale));
  const [re, im] = x.get(0, 0);
  const beta = -withSign(length, re);
  multiplyColumn(workspace, x, quotient([1, 0], [re - beta, im]));
  x.set(0, 0, beta / scale, 0);
  return [(beta - re) / beta, -im / beta];
}

/** The scratch cells that applying k reflectors of length m to n columns needs. */
export function complexReflectorCells(m: number, k: number, n: number): number {
  const width = Math.min(k, REFLECTOR_BLOCK);
  return 2 * (cellsFor(m, width) + cellsFor(n, width) + cellsFor(width, width));
}

/**
 * C = Q C, or Qᴴ C, where Q is the product of the reflectors in the leading columns of H, which may lie outside the
 * workspace. They are applied in blocks, by the UT transform.
 */
export function applyComplexQ(
  workspace: Workspace,
  H: SplitBlock,
  taus: ComplexScalar[],
  C: SplitBlock,
  adjoint = false,
): SplitBlock {
  const blocks = C.columns && Math.ceil(taus.length / REFLECTOR_BLOCK);
  for (let step = 0; step < blocks; step++) {
    const j = REFLECTOR_BLOCK * (adjoint ? step : blocks - 1 - step);
    const own = taus.slice(j, j + REFLECTOR_BLOCK);
    const [k, rest] = [own.length, C.part(j, 0)];
    workspace.scoped(() => {
      const V = loadComplex(workspace, H.part(j, j, rest.rows, k)).map(clearAboveDiagonal);
      // A reflector whose tau is 0 drops out as a column of zeros.
      own.forEach(([re], i) => V.set(i, i, re && 1, 0));
      const T = complexGemm(workspace, 1, V.adjoint(), V, 0, SplitBlock.in(workspace, k, k));
      const W = complexGemm(workspace, 1, V.adjoint(), rest, 0, SplitBlock.in(workspace, C.columns, k).transposed());
      own.forEach((tau, i) => T.set(i, i, ...quotient([1, 0], [tau[0] || 1, tau[1]])));
      substitute(workspace, adjoint ? T.adjoint() : T, W, adjoint);
      complexGemm(workspace, -1, V, W, 1, rest);
    });
  }
  return C;
}
