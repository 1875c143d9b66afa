import { Algebra, DComplexAlgebra } from '@colt-ts/linalg';
import { rounded } from '../output/numbers.js';
import type { Command, ComplexForm } from './command.js';
import { readDenseComplex } from './dense.js';

/** The digits that survive rounding error in most results. */
const DIGITS = 15;
const SMALLEST_NORMAL = 2 ** -1022;

const isInRange = (value: number): boolean => Number.isFinite(value) && Math.abs(value) >= SMALLEST_NORMAL;

/** The decimal form of `value`, or where that lies beyond the doubles, of sign * e^log. */
function determinantText(value: number, sign: number, log: number): string {
  if (isInRange(value) || !Number.isFinite(log)) return rounded(log === -Infinity ? 0 : value, DIGITS);
  const exponent = Math.floor(log / Math.LN10);
  // The exponent uses up some of the logarithm's digits.
  const digits = DIGITS - 1 - String(Math.abs(exponent)).length;
  const [mantissa, carry] = (10 ** (log / Math.LN10 - exponent)).toExponential(digits - 1).split('e');
  return `${sign * Number(mantissa)}e${exponent < 0 ? '' : '+'}${exponent + Number(carry)}`;
}

const complexDet: ComplexForm = {
  options: ['dense'],
  run(job) {
    const A = readDenseComplex(job, 'factoring');
    const value = DComplexAlgebra.DEFAULT.det(A);
    const modulus = Math.hypot(...value);
    const { sign, log } = isInRange(modulus)
      ? { sign: value.map((part) => part / modulus), log: Math.log(modulus) }
      : DComplexAlgebra.DEFAULT.logDet(A);
    const [re, im] = value.map((part, k) =>
      determinantText(part, Math.sign(sign[k]), log + Math.log(Math.abs(sign[k]))),
    );
    return { text: `${re}${im.startsWith('-') ? '' : '+'}${im}i\n`, json: { det: value, sign, logAbsDet: log } };
  },
};

export const det: Command = {
  name: 'det',
  operands: ['[FILE]'],
  summary: 'compute the determinant, however large or small',
  example: "'1,2;3,4'",
  options: { dense: { help: 'with --type complex: make a large sparse matrix dense' } },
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
