import { clearBelowDiagonal } from '../../machinery/blocks/cellwise.js';
import { safeScale } from '../../machinery/workspace/input-range.js';
import { cellsFor, withWorkspace, type Workspace } from '../../machinery/workspace/workspace.js';
import { IterationBudget } from '../spectral/iteration-budget.js';
import { mergeCells } from '../spectral/rank-one-merge.js';
import { sortWithColumns } from '../spectral/results.js';
import { divideBidiagonal } from '../svd/bidiagonal-divide.js';
import { bidiagonalQR } from '../svd/bidiagonal-qr.js';
import { type SingularVectors, type SVD, takesQRFirst } from '../svd/svd.js';
import { checkFiniteParts, normalizeColumns, setComplexIdentity } from './cellwise.js';
import { complexQrInPlace } from './qr.js';
import { complexBidiagonalize, reductionCells } from './reductions.js';
import { applyComplexQ, complexReflectorCells } from './reflectors.js';
import { copyComplex, loadComplex, SplitBlock } from './split-block.js';

/** The bases are U and V, or none. The largest cell of each column of V is real and positive. */
export type ComplexSVD = SVD<SplitBlock[]>;

/** A = U diag(values) Vᴴ for any A. NaN and Infinity are refused. */
export function complexSVD(
  A: SplitBlock,
  vectors: SingularVectors,
  operation: string,
  maxIterations?: number,
): ComplexSVD {
  const scale = safeScale(checkFiniteParts(A, operation));
  const isWide = A.rows < A.columns;
  const tall = isWide ? A.adjoint() : A;
  const { rows: m, columns: n } = tall;
  const budget = new IterationBudget(operation, n, maxIterations);
  const width = vectors === 'full' ? m : n;
  const forVectors = vectors === 'none' ? 0 : 2 * (cellsFor(m, width) + cellsFor(n, n + 3)) + mergeCells(n);
  const forReduction = reductionCells(Math.min(m, 2 * n), n) + complexReflectorCells(m, n, width);
  return withWorkspace(
    2 * (cellsFor(m, n) + cellsFor(n, 2 * n + 3)) + forReduction + forVectors,
    operation,
    (workspace) => {
      const d = workspace.array(n);
      const bases = vectors === 'none' ? [] : [SplitBlock.in(workspace, m, width), SplitBlock.in(workspace, n, n)];
      bases.forEach(setComplexIdentity);
      if (n > 0) decomposeTall(workspace, loadComplex(workspace, tall).scale(scale), d, bases, budget);
      if (isWide) bases.reverse();
      if (bases[0]) normalizeColumns(workspace, bases[1], bases[0]);
      const scaledValues = d.map(Math.abs);
      return {
        values: scaledValues.map((value) => value / scale),
        scaledValues,
        scale,
        bases: bases.map((basis) => copyComplex(basis)),
      };
    },
  );
}

/** The bases start as identities. The bidiagonal form is real, and goes to the real algorithms. */
function decomposeTall(
  workspace: Workspace,
  A: SplitBlock,
  d: Float64Array,
  [U, V]: SplitBlock[],
  budget: IterationBudget,
): void {
  const n = A.columns;
  const bases = U ? [U.part(0, 0, n, n), V] : [];
  if (takesQRFirst(A.re)) {
    const taus = complexQrInPlace(workspace, A);
    decomposeTall(workspace, loadComplex(workspace, A.part(0, 0, n)).map(clearBelowDiagonal), d, bases, budget);
    if (U) applyComplexQ(workspace, A, taus, U);
    return;
  }
  const right = SplitBlock.in(workspace, n - 1, n - 1);
  const [leftTaus, rightTaus] = complexBidiagonalize(workspace, A, right);
  const e = workspace.array(n - 1);
  for (let i = 0; i < n; i++) d[i] = A.re.get(i, i);
  for (let i = 0; i + 1 < n; i++) e[i] = right.re.get(i, i);
  if (U) divideBidiagonal(workspace, d, e, bases[0].re, V.re, budget);
  else bidiagonalQR(workspace, d, e, undefined, undefined, budget);
  sortWithColumns(workspace, d, false, ...bases.map(({ re }) => re));
  if (!U) return;
  applyComplexQ(workspace, A, leftTaus, U);
  applyComplexQ(workspace, right, rightTaus, V.part(1, 0));
}
