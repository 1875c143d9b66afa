import { cellsFor, withWorkspace } from '../../machinery/workspace/workspace.js';
import { CLEARLY_REGULAR, EVEN_RATIO, SUSPECT_GROWTH } from '../lu/trust.js';
import { gatherComplexRows, setComplexIdentity } from './cellwise.js';
import { complexLuInPlace, evenNorm } from './lu.js';
import { smallComplexSolution } from './small-system.js';
import { copyComplex, loadComplex, SplitBlock } from './split-block.js';
import { substitute } from './triangular.js';

/** L⁻¹ is formed in panels this wide, each of which skips the zeros above it. */
const INVERSE_PANEL = 64;

/**
 * A⁻¹ B, or without B the inverse, for a square A that the real solver would neither scale, suspect nor refine.
 * Undefined for any other, which is left to that solver and the real form, at twice the work.
 */
export function solveIfBenign(A: SplitBlock, B?: SplitBlock): SplitBlock | undefined {
  const small = smallComplexSolution(A, B);
  if (small) return small;
  const n = A.rows;
  const width = B?.columns ?? n;
  return withWorkspace(2 * (cellsFor(n, n + 3) + cellsFor(width, n)), 'solve', (workspace) => {
    const sizeOfColumn = ({ re, im }: SplitBlock): number =>
      workspace.ops.sumAbs(re.rows, re.offset) + workspace.ops.sumAbs(im.rows, im.offset);
    const LU = loadComplex(workspace, A);
    const norm = evenNorm(workspace, LU, EVEN_RATIO);
    if (!norm) return undefined;
    const order = complexLuInPlace(workspace, LU, () => 1);
    for (let j = 0; j < n; j++) if (!(sizeOfColumn(LU.part(0, j, j + 1, 1)) <= SUSPECT_GROWTH * norm)) return undefined;

    const solve = (X: SplitBlock): SplitBlock => {
      substitute(workspace, LU, X, true, true);
      substitute(workspace, LU, X, false);
      return X;
    };
    // How much the inverse enlarges one patternless vector.
    const probe = SplitBlock.in(workspace, n, 1);
    for (let i = 0; i < n; i++) probe.set(i, 0, Math.sin((i + 1) ** 2), Math.cos(3 * i * i));
    if (!(sizeOfColumn(probe) >= CLEARLY_REGULAR * norm * sizeOfColumn(solve(probe)))) return undefined;

    // Substitution works on rows, so those are contiguous.
    const X = SplitBlock.in(workspace, width, n).transposed();
    if (B) return copyComplex(solve(gatherComplexRows(B, order, width === 1 ? probe : X)));
    setComplexIdentity(X);
    for (let left = 0; left < n; left += INVERSE_PANEL) {
      substitute(
        workspace,
        LU.part(left, left),
        X.part(left, left, n - left, Math.min(INVERSE_PANEL, n - left)),
        true,
        true,
      );
    }
    substitute(workspace, LU, X, false);
    const inverse = SplitBlock.interleaved(n, n);
    for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) inverse.set(i, order[j], X.re.get(i, j), X.im.get(i, j));
    return inverse;
  });
}
