import { Algebra, DComplexAlgebra, solveWithMethod } from '@colt-ts/linalg';
import {
  type DComplexMatrix2D,
  DenseDComplexMatrix2D,
  DenseDoubleMatrix2D,
  type DoubleMatrix2D,
} from '@colt-ts/matrix';
import { Job } from '../job.js';
import type { Command, ComplexForm, Result } from './command.js';

/** A and B of a system. A single row of the right length is taken for a column. */
function readSystem<M extends DoubleMatrix2D | DComplexMatrix2D>(job: Job, read: (position: number) => M): [M, M] {
  job.checkOneStdin(job.operands.at(1), 'A and B');
  const [A, B] = [read(0), read(1)];
  const isRowVector = B.rows() === 1 && A.rows() !== 1 && B.columns() === A.rows();
  return [A, isRowVector ? (B.viewDice() as M) : B];
}

/** `residual` and `normOfB` are the Frobenius norms of B - A X and of B. */
function solution(X: DoubleMatrix2D | DComplexMatrix2D, residual: number, normOfB: number, method?: string): Result {
  return {
    matrices: { x: X.columns() === 1 ? X.viewColumn(0) : X },
    facts: { method, residual, relativeResidual: residual === 0 ? 0 : residual / normOfB },
  };
}

const complexSolve: ComplexForm = {
  options: [],
  run(job) {
    const [A, B] = readSystem(job, (position) => job.readComplex(position));
    job.progress.enter('solving');
    const X = DComplexAlgebra.DEFAULT.solve(A, B);
    const residual = DComplexAlgebra.DEFAULT.normF(A.zMult(X, DenseDComplexMatrix2D.from(B), -1, 1, false, false));
    return solution(X, residual, DComplexAlgebra.DEFAULT.normF(B));
  },
};

export const solve: Command = {
  name: 'solve',
  operands: ['A', '[B]'],
  summary: 'solve A X = B, by least squares if A is not square',
  example: 'A.mtx b.csv -o x.csv',
  options: {},
  gives: 'matrices',
  complex: complexSolve,
  run(job) {
    const [A, B] = readSystem(job, (position) => job.readMatrix(position));
    job.progress.enter('solving');
    const { X, method } = solveWithMethod(A, B, (stage) => job.progress.enter(stage));
    const residual = Algebra.DEFAULT.normF(A.zMult(X, DenseDoubleMatrix2D.from(B), -1, 1, false, false));
    return solution(X, residual, Algebra.DEFAULT.normF(B), method);
  },
};
