// Which algorithm a complex system gets. All but the benign square ones go to the real solvers, in their real form.
import {
  type Block,
  checkFiniteParts,
  complexForm,
  copyComplex,
  findUnhermitian,
  makeHermitian,
  realForm,
  SingularMatrixError,
  solveIfBenign,
  solveInRealForm,
  type SplitBlock,
} from '@colt-ts/kernels';
import { type DComplexMatrix2D, readBlock, wrapBlock } from '@colt-ts/matrix';
import { solveSparse } from '@colt-ts/sparse-solvers';
import { inverseOf, isLargeSparse, solveBlock } from '../solve/dispatch.js';
import { read } from './operands.js';
import { rowsToTurn, sparseRealForm } from './sparse-real-form.js';

/** Runs a real solver, and lets its refusal of a singular matrix name the complex one. */
function inRealForm(n: number, job: () => SplitBlock): SplitBlock {
  try {
    return job();
  } catch (error) {
    if (!(error instanceof SingularMatrixError)) throw error;
    // The real solvers' advice names classes that take only doubles.
    const [finding] = error.message.replace(`${2 * n} x ${2 * n}`, `${n} x ${n}`).split(/[.;] /);
    const message = `${finding}. For the least-squares solution of minimum norm, use DComplexAlgebra.pinv`;
    throw new SingularMatrixError(message, error.rcond);
  }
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
  return solveDenseComplex(read('solve', A), B);
}

export function solveDenseComplex(A: SplitBlock, B: SplitBlock): SplitBlock {
  const isSquare = A.rows === A.columns;
  if (!isSquare) checkFiniteParts(A, 'solve');
  const solve = (given: Block): Block => solveBlock('solve', wrapBlock(realForm(A)), given).X;
  return (isSquare && solveIfBenign(A, B)) || inRealForm(A.rows, () => solveInRealForm(B, solve));
}

export function invertComplex(A: SplitBlock): SplitBlock {
  const isSquare = A.rows === A.columns;
  if (!isSquare) checkFiniteParts(A, 'inverse');
  const invert = (): SplitBlock => complexForm(readBlock(inverseOf('inverse', wrapBlock(realForm(A)))));
  return keepHermitian(A, (isSquare && solveIfBenign(A)) || inRealForm(A.rows, invert));
}

/** Makes X, an inverse of A, exactly Hermitian if A is. */
export function keepHermitian(A: SplitBlock, X: SplitBlock): SplitBlock {
  return A.rows === A.columns && !findUnhermitian(A) ? makeHermitian(X) : X;
}
