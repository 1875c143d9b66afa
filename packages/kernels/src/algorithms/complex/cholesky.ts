import { exponentOf, powerOfTwo } from '../../basics/floating-point.js';
import { clearBelowDiagonal } from '../../machinery/blocks/cellwise.js';
import { safeScale } from '../../machinery/workspace/input-range.js';
import { cellsFor, withWorkspace, type Workspace } from '../../machinery/workspace/workspace.js';
import { mirrorsMatch } from '../cholesky/admission.js';
import { checkFiniteParts } from './cellwise.js';
import { findUnhermitian, makeHermitian } from './hermitian.js';
import { complexGemm, copyComplex, loadComplex, SplitBlock } from './split-block.js';
import { substitute } from './triangular.js';

/** As `CholeskyFactor`. The asymmetry is the place of a cell that is not the conjugate of its mirror image. */
export interface ComplexCholesky {
  asymmetry: [number, number] | undefined;
  order: number;
  L: SplitBlock;
}

/** `choleskyFactor` for A = L Lᴴ. */
export function complexCholesky(A: SplitBlock, operation: string): ComplexCholesky {
  const n = A.rows;
  const root = powerOfTwo(exponentOf(Math.max(1, safeScale(checkFiniteParts(A, operation)))) >> 1);
  const asymmetry = findUnhermitian(A, (part, mirror, i, j) =>
    mirrorsMatch(part, mirror, A.re.get(i, i), A.re.get(j, j)),
  );
  return withWorkspace(2 * cellsFor(n, n), operation, (workspace) => {
    const U = makeHermitian(loadComplex(workspace, A).scale(root * root));
    const order = asymmetry || n === 0 ? 0 : factorUpper(workspace, U);
    const L = SplitBlock.interleaved(n, n);
    copyComplex(
      U.part(0, 0, order, order)
        .map(clearBelowDiagonal)
        .scale(1 / root)
        .adjoint(),
      L.part(0, 0, order, order),
    );
    return { asymmetry, order, L };
  });
}

/** Overwrites the upper triangle of A with Lᴴ, and returns the order of the largest leading block that has one. */
function factorUpper(workspace: Workspace, A: SplitBlock): number {
  const half = A.rows >> 1;
  if (half === 0) {
    const square = A.re.get(0, 0);
    A.set(0, 0, Math.sqrt(square), 0);
    return +(square > 0);
  }
  const [U11, U12] = [A.part(0, 0, half, half), A.part(0, half, half)];
  const factored = factorUpper(workspace, U11);
  if (factored < half) return factored;
  substitute(workspace, U11.adjoint(), U12, true);
  return half + factorUpper(workspace, complexGemm(workspace, -1, U12.adjoint(), U12, 1, A.part(half, half)));
}
