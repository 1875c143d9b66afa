// Which algorithm a complex system gets. All but the benign square ones go to the real solvers, in their real form.
import {
  checkFiniteParts,
  complexForm,
  copyComplex,
  findUnhermitian,
  invertSquare,
  leastSquares,
  leastSquaresInverse,
  makeHermitian,
  realForm,
  SingularMatrixError,
  solveIfBenign,
  solveInRealForm,
  solveSquare,
  type SplitBlock,
} from '@colt-ts/kernels';
import type { DComplexMatrix2D } from '@colt-ts/matrix';
import { solveSparse } from '@colt-ts/sparse-solvers';
import { isLargeSparse } from '../solve/dispatch.js';
import { read } from './operands.js';
import { rowsToTurn, sparseRealForm } from './sparse-real-form.js';

/** Runs a real solver, and lets its refusal of a singular matrix name the complex one. */
function inRealForm(n: number, job: () => SplitBlock): SplitBlock {
  try {
    return job();
  } catch (error) {
    if (!(error instanceof SingularMatrixError)) throw error;
    const message = error.message.replace(`${2 * n} x ${2 * n}`, `${n} x ${n}`).replace('Algebra', 'DComplexAlgebra');
    throw new SingularMatrixError(message, error.rcond);
  }
}

export function complexLeastSquares(A: SplitBlock, B: SplitBlock): SplitBlock {
  checkFiniteParts(A, 'solve');
  return solveInRealForm(B, (given) => leastSquares(realForm(A), given, 'solve').X);
}

export function solveComplex(A: DComplexMatrix2D, B: SplitBlock): SplitBlock {
  const n = A.rows();
  const isSquare = n === A.columns();
  if (isLargeSparse(A.viewReal())) {
    const turned = rowsToTurn(A);
    const M = sparseRealForm(A, isSquare ? undefined : 'solve', turned);
    const C = copyComplex(B);
    for (const i of turned) for (let j = 0; j < C.columns; j++) C.set(i, j, B.im.get(i, j), -B.re.get(i, j));
    return inRealForm(n, () => solveInRealForm(C, (given) => solveSparse(M, given, 'solve').X));
  }
  const block = read('solve', A);
  if (!isSquare) return complexLeastSquares(block, B);
  return (
    solveIfBenign(block, B) ??
    inRealForm(n, () => solveInRealForm(B, (given) => solveSquare(realForm(block), given, 'solve')))
  );
}

export function invertComplex(A: SplitBlock): SplitBlock {
  const operation = 'inverse';
  if (A.rows === A.columns) {
    return keepHermitian(
      A,
      solveIfBenign(A) ?? inRealForm(A.rows, () => complexForm(invertSquare(realForm(A), operation))),
    );
  }
  checkFiniteParts(A, operation);
  return complexForm(leastSquaresInverse(realForm(A), operation));
}

/** Makes X, an inverse of A, exactly Hermitian if A is. */
export function keepHermitian(A: SplitBlock, X: SplitBlock): SplitBlock {
  return A.rows === A.columns && !findUnhermitian(A) ? makeHermitian(X) : X;
}
