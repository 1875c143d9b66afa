import type { Matrix } from '@colt-ts/io';
import { DComplexAlgebra, SingularValueDecomposition } from '@colt-ts/linalg';
import { DenseDoubleMatrix1D } from '@colt-ts/matrix';
import { truncatedSvd } from '@colt-ts/sparse-solvers';
import { Job } from '../job.js';
import { UsageError } from '../options.js';
import type { Command, ComplexForm, Result } from './command.js';
import { asDense, DENSE_OPTION, readDenseComplex } from './dense.js';

const STAGE = 'computing singular values';

function largestTriplets(job: Job, count: number, vectors: boolean, center?: boolean): Result {
  const A = job.readMatrix(0);
  job.progress.enter(STAGE);
  const { values, U, V } = truncatedSvd(A, count, { center, onProgress: job.progress.iterations() });
  return { matrices: { values, ...(vectors && { U, V }) } };
}

/** What the real and the complex decomposition have in common. */
interface Decomposition extends Pick<SingularValueDecomposition, 'getSingularValues' | 'rank' | 'cond'> {
  getU(): Matrix;
  getV(): Matrix;
}

function wholeResult(svd: Decomposition, vectors: boolean): Result {
  const values = new DenseDoubleMatrix1D(svd.getSingularValues());
  return {
    matrices: { values, ...(vectors && { U: svd.getU(), V: svd.getV() }) },
    facts: { rank: svd.rank(), condition: svd.cond() },
  };
}

const complexSvd: ComplexForm = {
  options: ['vectors', 'dense'],
  run(job) {
    const vectors = job.options.switch('vectors') ?? false;
    const A = readDenseComplex(job, STAGE);
    return wholeResult(DComplexAlgebra.DEFAULT.svd(A, { vectors: vectors ? 'economy' : 'none' }), vectors);
  },
};

export const svd: Command = {
  name: 'svd',
  operands: ['[FILE]'],
  summary: 'compute singular values, rank and condition',
  example: 'data.csv --vectors --json',
  options: {
    vectors: { help: "compute U and V too, with A = U diag(values) V'" },
    largest: { value: 'K', help: 'only the K largest, keeping a sparse matrix sparse' },
    center: { help: "with --largest: subtract the columns' means (PCA)" },
    ...DENSE_OPTION,
  },
  gives: 'matrices',
  complex: complexSvd,
  run(job) {
    const vectors = job.options.switch('vectors') ?? false;
    const [count, center] = [job.options.count('largest', 1), job.options.switch('center')];
    if (count !== undefined) return largestTriplets(job, count, vectors, center);
    if (center) throw new UsageError('--center needs --largest K');
    const A = asDense(job, job.readMatrix(0), 'use --largest K, or else ');
    job.progress.enter(STAGE);
    return wholeResult(new SingularValueDecomposition(A, { vectors: vectors ? 'economy' : 'none' }), vectors);
  },
};
