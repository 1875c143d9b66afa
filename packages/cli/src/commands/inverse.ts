import { Algebra, DComplexAlgebra } from '@colt-ts/linalg';
import type { Command, ComplexForm } from './command.js';
import { asDense, DENSE_OPTION, readDenseComplex } from './dense.js';

const complexInverse: ComplexForm = {
  options: ['dense'],
  run: (job) => ({ matrices: { inverse: DComplexAlgebra.DEFAULT.inverse(readDenseComplex(job, 'inverting')) } }),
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
