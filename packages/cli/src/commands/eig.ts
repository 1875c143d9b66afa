import { DComplexAlgebra, EigenvalueDecomposition } from '@colt-ts/linalg';
import { DenseDoubleMatrix1D, DenseDoubleMatrix2D, type DoubleMatrix1D, type DoubleMatrix2D } from '@colt-ts/matrix';
import { symmetricEigenpairs } from '@colt-ts/sparse-solvers';
import { Job } from '../job.js';
import { UsageError } from '../options.js';
import type { Command, ComplexForm, Result } from './command.js';
import { asDense, DENSE_OPTION, readDenseComplex } from './dense.js';

const STAGE = 'computing eigenvalues';

/** Real eigenvalues are shown as one column, and complex ones as two. */
function eigenResult(real: DoubleMatrix1D, imaginary: DoubleMatrix1D, vectors?: DoubleMatrix2D): Result {
  const json = { real, imaginary, vectors };
  if (imaginary.cardinality() === 0) return { matrices: { values: real, ...(vectors && { vectors }) }, json };
  const values = new DenseDoubleMatrix2D([real.toArray(), imaginary.toArray()]).viewDice();
  const facts = {
    values: 'real part, imaginary part',
    vectors: vectors && 'a complex pair has two columns, the real and the imaginary part',
  };
  return { matrices: { values, ...(vectors && { vectors }) }, facts, json };
}

function extremeRequest({ options }: Job): [which: 'largest' | 'smallest', count: number] | undefined {
  const [largest, smallest] = [options.count('largest', 1), options.count('smallest', 1)];
  if (largest !== undefined && smallest !== undefined) throw new UsageError('give either --largest or --smallest');
  return largest !== undefined ? ['largest', largest] : smallest !== undefined ? ['smallest', smallest] : undefined;
}

const complexEig: ComplexForm = {
  options: ['vectors', 'dense'],
  run(job) {
    const wanted = job.options.switch('vectors') ?? false;
    const all = DComplexAlgebra.DEFAULT.eig(readDenseComplex(job, STAGE), { vectors: wanted });
    const vectors = wanted ? all.getV() : undefined;
    return {
      matrices: { values: all.getEigenvalues(), ...(vectors && { vectors }) },
      json: { real: all.getRealEigenvalues(), imaginary: all.getImagEigenvalues(), vectors },
    };
  },
};

export const eig: Command = {
  name: 'eig',
  operands: ['[FILE]'],
  summary: 'compute eigenvalues, and vectors on request',
  example: 'stiffness.mtx --smallest 5',
  options: {
    vectors: { help: 'compute the eigenvectors too, as columns' },
    largest: { value: 'K', help: 'only the K largest, of a symmetric matrix' },
    smallest: { value: 'K', help: 'only the K smallest, of a symmetric matrix' },
    mass: { value: 'FILE', help: 'solve A v = value M v for the M in FILE' },
    ...DENSE_OPTION,
  },
  gives: 'matrices',
  complex: complexEig,
  run(job) {
    const [extreme, vectors = false] = [extremeRequest(job), job.options.switch('vectors')];
    if (job.options.has('mass')) job.checkOneStdin(job.options.text('mass'), 'the matrix and --mass');
    const A = job.readMatrix(0);
    const mass = job.options.has('mass') ? job.readMatrix('mass') : undefined;
    job.progress.enter(STAGE);
    if (extreme !== undefined) {
      const [which, count] = extreme;
      const pairs = symmetricEigenpairs(A, count, { which, mass, onProgress: job.progress.iterations() });
      return eigenResult(pairs.values, new DenseDoubleMatrix1D(count), vectors ? pairs.vectors : undefined);
    }
    const dense = asDense(job, A, 'if it is symmetric use --largest K or --smallest K, or else ');
    const all = new EigenvalueDecomposition(dense, { vectors, mass });
    return eigenResult(all.getRealEigenvalues(), all.getImagEigenvalues(), vectors ? all.getV() : undefined);
  },
};
