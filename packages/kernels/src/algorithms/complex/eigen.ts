import { EPSILON, powerOfTwo, powerOfTwoScale } from '../../basics/floating-point.js';
import type { Block } from '../../machinery/blocks/block.js';
import { maxAbs, scaleBlock } from '../../machinery/blocks/cellwise.js';
import { identityPermutation, scatterRows } from '../../machinery/blocks/permutation.js';
import type { ComplexScalar } from '../../machinery/blocks/strided.js';
import { isSymmetric } from '../../machinery/blocks/symmetry.js';
import { safeScale } from '../../machinery/workspace/input-range.js';
import { cellsFor, withWorkspace, type Workspace } from '../../machinery/workspace/workspace.js';
import { productCells } from '../blas/multiply.js';
import { balance, isolateEigenvalues, similarTo } from '../eigen/balance.js';
import { generalEigen } from '../eigen/general-eigen.js';
import { MAX_STARTS } from '../eigen/repair-vectors.js';
import { OPERATION } from '../eigen/operation.js';
import { symmetricEigen } from '../eigen/symmetric-eigen.js';
import { divideTridiagonal } from '../eigen/tridiagonal-divide.js';
import { tridiagonalQR } from '../eigen/tridiagonal-qr.js';
import { IterationBudget } from '../spectral/iteration-budget.js';
import { mergeCells } from '../spectral/rank-one-merge.js';
import {
  checkFiniteParts,
  forEachCell,
  gatherComplexRows,
  lengthOf,
  moduli,
  normalizeColumns,
  setComplexIdentity,
  subtractMultiple,
} from './cellwise.js';
import { isHermitian, makeHermitian } from './hermitian.js';
import { complexHessenberg, reductionCells } from './reductions.js';
import { applyComplexQ, complexReflectorCells } from './reflectors.js';
import { scaled } from './scalars.js';
import { type ShiftedSolver, shiftedSolver } from './schur-vectors.js';
import { complexSchur, ROTATION_CELLS } from './schur.js';
import { complexGemm, copyComplex, loadComplex, SplitBlock } from './split-block.js';

/** A vector is replaced if n residuals as long as its own would exceed this many units of n · eps · ‖A‖, in the Frobenius norm. */
const ACCEPTABLE_RESIDUAL = 6;

export interface ComplexEigen {
  values: ComplexScalar[];
  /** Each column has length 1, and its largest cell is real and positive. */
  V: SplitBlock | undefined;
}

/** The eigenvalues of any square A, by real and then imaginary part, and its vectors if wanted. NaN and Infinity are refused. */
export function complexEigen(A: SplitBlock, vectors: boolean, balanced: boolean, maxIterations?: number): ComplexEigen {
  const largest = checkFiniteParts(A, OPERATION);
  const budget = (): IterationBudget => new IterationBudget(OPERATION, A.rows, maxIterations);
  const { values, V } =
    maxAbs(A.im) === 0
      ? ofReal(A.re, vectors, balanced, maxIterations)
      : isHermitian(A)
        ? ofHermitian(A, vectors, safeScale(largest), budget())
        : ofGeneral(A, vectors, balanced, budget);
  const order = identityPermutation(A.rows).sort((i, j) => values[i][0] - values[j][0] || values[i][1] - values[j][1]);
  const sorted = V && gatherComplexRows(V.adjoint(), order, SplitBlock.interleaved(A.rows, A.rows).adjoint()).adjoint();
  return { values: Array.from(order, (i) => values[i]), V: sorted };
}

/** The real algorithms are faster, and give values that are exactly real or exactly conjugate. */
function ofReal(A: Block, vectors: boolean, balanced: boolean, maxIterations: number | undefined): ComplexEigen {
  const result = isSymmetric(A)
    ? symmetricEigen(A, vectors, maxIterations)
    : generalEigen(A, vectors, balanced, maxIterations);
  const values = Array.from('real' in result ? result.real : result.values, (re, j): ComplexScalar => [
    re,
    'real' in result ? result.imaginary[j] + 0 : 0,
  ]);
  const packed = result.V;
  const V = packed && SplitBlock.interleaved(A.rows, A.rows);
  if (V) {
    forEachCell(V, (i, j) => {
      const sign = Math.sign(values[j][1]);
      const first = sign < 0 ? j - 1 : j;
      V.set(i, j, packed.get(i, first), sign && sign * packed.get(i, first + 1) + 0);
    });
  }
  return { values, V };
}

/** Room for `count` complex matrices of order n, and for reducing one. */
function cellsToReduce(n: number, count: number): number {
  return 2 * cellsFor(n, count * n + 3) + reductionCells(n, n) + complexReflectorCells(n, n, n) + ROTATION_CELLS;
}

/** The tridiagonal form is real, and goes to the real algorithms. */
function ofHermitian(A: SplitBlock, vectors: boolean, scale: number, budget: IterationBudget): ComplexEigen {
  const n = A.rows;
  return withWorkspace(vectors ? cellsToReduce(n, 2) + mergeCells(n) : cellsToReduce(n, 1), OPERATION, (workspace) => {
    const T = makeHermitian(loadComplex(workspace, A).scale(scale));
    const taus = complexHessenberg(workspace, T, true);
    const d = Float64Array.from({ length: n }, (_, i) => T.re.get(i, i));
    const e = Float64Array.from(taus, (_, i) => T.re.get(i + 1, i));
    const Z = vectors ? setComplexIdentity(SplitBlock.in(workspace, n, n)) : undefined;
    if (Z) {
      divideTridiagonal(workspace, d, e, Z.re, budget);
      applyComplexQ(workspace, T.part(1, 0), taus, Z.part(1, 0));
    } else {
      tridiagonalQR(workspace, d, e, undefined, budget);
    }
    return {
      values: Array.from(d, (value) => [value / scale, 0]),
      V: Z && copyComplex(normalizeColumns(workspace, Z)),
    };
  });
}

/** Reordering and balancing look only at the moduli of the cells, and so are the real routines. */
function ofGeneral(A: SplitBlock, vectors: boolean, balanced: boolean, budget: () => IterationBudget): ComplexEigen {
  const n = A.rows;
  const sizes = moduli(A);
  const isolation = isolateEigenvalues(sizes);
  const { order } = isolation;
  const cells =
    cellsFor(n, n) + (vectors ? cellsToReduce(n, 5) + productCells(sizes, sizes, sizes) : cellsToReduce(n, 1));
  const result = withWorkspace(cells, OPERATION, (workspace) => {
    const evened = workspace.load(similarTo(sizes, order, []));
    const exponents = balanced ? balance(workspace, evened, isolation) : [];
    if (maxAbs(evened) === Infinity) return undefined;
    const scale = safeScale(maxAbs(evened));
    const T = loadComplex(
      workspace,
      A.map((part) => similarTo(part, order, exponents)),
    ).scale(scale);
    const Z = vectors ? SplitBlock.in(workspace, n, n) : undefined;
    complexSchur(workspace, T, Z, budget());
    const values = order.map((_, i) => scaled(T.get(i, i), 1 / scale));
    if (!Z) return { values, V: Z };

    const solve = shiftedSolver(workspace, T, Z, () => scaleBlock(evened, scale));
    const [X, V] = [setComplexIdentity(SplitBlock.in(workspace, n, n)), SplitBlock.in(workspace, n, n)];
    for (let k = 0; k < n; k++) {
      subtractMultiple(workspace, k, [1, 0], T.column(k), X.column(k));
      solve(T.get(k, k), X.column(k), k);
    }
    complexGemm(workspace, 1, Z, X, 0, T);
    exponents.forEach((exponent, i) => T.part(i, 0, 1).scale(powerOfTwo(exponent)));
    for (const part of ['re', 'im'] as const) scatterRows(T[part], order, V[part]);
    normalizeColumns(workspace, V);
    // Balancing can sharpen the values at the cost of the vectors (Watkins), and A V = V D is the promise.
    const holds =
      exponents.every((exponent) => exponent === 0) || repairVectors(workspace, A, values, V, [T, Z, X], budget());
    return holds ? { values, V: copyComplex(V) } : undefined;
  });
  return result ?? ofGeneral(A, vectors, false, budget);
}

/** As the real `repairVectors`, with three spare matrices of the workspace. */
function repairVectors(
  workspace: Workspace,
  A: SplitBlock,
  values: ComplexScalar[],
  V: SplitBlock,
  [T, Z, X]: SplitBlock[],
  budget: IterationBudget,
): boolean {
  const n = A.rows;
  const sizes = moduli(A);
  const scale = powerOfTwoScale(maxAbs(sizes));
  const squares = scaleBlock(sizes, scale).cells.reduce((sum, size) => sum + size * size, 0);
  const limit = ACCEPTABLE_RESIDUAL * EPSILON * Math.sqrt(n * squares);
  const shifts = values.map((value) => scaled(value, scale));
  const B = loadComplex(workspace, A).scale(scale);
  let solve: ShiftedSolver | undefined;
  for (let start = 0; ; start++) {
    complexGemm(workspace, 1, B, V, 0, X);
    const failing = shifts.flatMap((shift, j) => {
      subtractMultiple(workspace, n, shift, V.column(j), X.column(j));
      return lengthOf(workspace, X.column(j)) <= limit ? [] : [j];
    });
    if (failing.length === 0 || start === MAX_STARTS) return failing.length === 0;
    if (!solve) complexSchur(workspace, copyComplex(B, T), Z, budget);
    solve ??= shiftedSolver(workspace, T, Z, () => sizes);
    for (const j of failing) {
      const x = X.column(j);
      for (let i = 0; i < n; i++) x.set(i, 0, Math.sin((i + 1) * (i + j + n * start + 2)), 0);
      solve(shifts[j], x, n);
      normalizeColumns(workspace, complexGemm(workspace, 1, Z, x, 0, V.column(j)));
    }
  }
}
