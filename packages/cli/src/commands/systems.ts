import { Algebra, solveWithMethod } from '@colt-ts/linalg';
import { DenseDoubleMatrix2D, type DoubleMatrix2D } from '@colt-ts/matrix';
import { determinantText, isInRange } from '../output/numbers.js';
import { asDense, type Command, DENSE_OPTION, readSystem } from './command.js';
import { complexDet, complexInverse, complexSolve } from './complex.js';

export const det: Command = {
  name: 'det',
  operands: ['[FILE]'],
  summary: 'compute the determinant, however large or small',
  example: "'1,2;3,4'",
  options: {},
  gives: 'facts',
  complex: complexDet,
  run(job) {
    const A = job.readMatrix(0);
    job.progress.enter('factoring');
    const value = Algebra.DEFAULT.det(A);
    const { sign, log } = isInRange(value)
      ? { sign: Math.sign(value), log: Math.log(Math.abs(value)) }
      : Algebra.DEFAULT.logDet(A);
    return { text: `${determinantText(value, sign, log)}\n`, json: { det: value, sign, logAbsDet: log } };
  },
};

/** The Frobenius norm of B - A X, alone and relative to B's. */
function residualOf(A: DoubleMatrix2D, X: DoubleMatrix2D, B: DoubleMatrix2D): Record<string, number> {
  const residual = Algebra.DEFAULT.normF(A.zMult(X, DenseDoubleMatrix2D.from(B), -1, 1, false, false));
  return { residual, relativeResidual: residual === 0 ? 0 : residual / Algebra.DEFAULT.normF(B) };
}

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
    return { matrices: { x: X.columns() === 1 ? X.viewColumn(0) : X }, facts: { method, ...residualOf(A, X, B) } };
  },
};

export const inverse: Command = {
  name: 'inverse',
  operands: ['[FILE]'],
  summary: 'invert, by least squares if not square',
  example: 'A.csv -o inverse.csv',
  options: DENSE_OPTION,
  gives: 'matrices',
  complex: complexInverse,
  run(job) {
    const A = asDense(job, job.readMatrix(0), "use 'colt solve', or ");
    job.progress.enter('inverting');
    return { matrices: { inverse: Algebra.DEFAULT.inverse(A) } };
  },
};
