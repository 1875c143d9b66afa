import { Algebra, solveWithMethod } from '@colt-ts/linalg';
import { DenseDoubleMatrix2D, type DoubleMatrix2D } from '@colt-ts/matrix';
import { UsageError } from '../options.js';
import { FACT_DIGITS, rounded } from '../output/readable.js';
import { asDense, type Command, DENSE_OPTION } from './command.js';

const SMALLEST_NORMAL = 2 ** -1022;

/** The decimal form of sign * e^log, which may lie beyond the doubles. */
function fromLogarithm(sign: number, log: number): string {
  const exponent = Math.floor(log / Math.LN10);
  // The exponent uses up some of the logarithm's digits.
  const digits = FACT_DIGITS - 1 - String(Math.abs(exponent)).length;
  const [mantissa, carry] = (10 ** (log / Math.LN10 - exponent)).toExponential(digits - 1).split('e');
  return `${sign * Number(mantissa)}e${exponent < 0 ? '' : '+'}${exponent + Number(carry)}`;
}

export const det: Command = {
  name: 'det',
  operands: ['[FILE]'],
  summary: 'compute the determinant, however large or small',
  example: "'1,2;3,4'",
  options: {},
  gives: 'facts',
  run(job) {
    const A = job.readMatrix(0);
    job.progress.enter('factoring');
    const value = Algebra.DEFAULT.det(A);
    const inRange = Number.isFinite(value) && Math.abs(value) >= SMALLEST_NORMAL;
    const { sign, log } = inRange
      ? { sign: Math.sign(value), log: Math.log(Math.abs(value)) }
      : Algebra.DEFAULT.logDet(A);
    const text = inRange || !Number.isFinite(log) ? rounded(value + 0, FACT_DIGITS) : fromLogarithm(sign, log);
    return { text: `${text}\n`, json: { det: value, sign, logAbsDet: log } };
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
  run(job) {
    const [first, second = '-'] = job.operands;
    if (first === '-' && second === '-') throw new UsageError('only one of A and B can be standard input');
    const [A, given] = [job.readMatrix(0), job.readMatrix(1)];
    const isRowVector = given.rows() === 1 && A.rows() !== 1 && given.columns() === A.rows();
    const B = isRowVector ? given.viewDice() : given;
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
  run(job) {
    const A = asDense(job, job.readMatrix(0), "use 'colt solve', or ");
    job.progress.enter('inverting');
    return { matrices: { inverse: Algebra.DEFAULT.inverse(A) } };
  },
};
