import { EigenvalueDecomposition, LUDecomposition, SingularValueDecomposition } from '@colt-ts/linalg';
import {
  DenseDoubleMatrix1D,
  DenseDoubleMatrix2D,
  type DoubleMatrix1D,
  type DoubleMatrix2D,
  RCDoubleMatrix2D,
} from '@colt-ts/matrix';
import { SparseLUDecomposition, symmetricEigenpairs, truncatedSvd } from '@colt-ts/sparse-solvers';
import type { Job } from '../job.js';
import { UsageError } from '../options.js';
import { asDense, type Command, DENSE_OPTION, isSparse, type Result, SMALL_CELLS } from './command.js';
import { complexEig, complexLu, complexSvd } from './complex.js';

/** The P for which row k of P A is row `order[k]` of A. */
function permutation(order: ArrayLike<number>): DoubleMatrix2D {
  const n = order.length;
  return RCDoubleMatrix2D.fromTriplets(n, n, Int32Array.from(order).sort(), order, new Float64Array(n).fill(1));
}

function sparseLu(A: DoubleMatrix2D): Result {
  const lu = new SparseLUDecomposition(A);
  const [P, Q] = [permutation(lu.getPivot()), permutation(lu.getColumnPivot()).viewDice()];
  return { matrices: { L: lu.getL(), U: lu.getU(), P, Q }, facts: { method: 'sparse LU', equation: 'L U = P A Q' } };
}

function denseLu(A: DoubleMatrix2D, pivoting: 'partial' | 'scaled' = 'partial'): Result {
  const lu = new LUDecomposition(A, { pivoting });
  // A tall matrix is far smaller than its dense P.
  const P = A.rows() ** 2 <= Math.max(SMALL_CELLS, A.size()) ? lu.getP() : permutation(lu.getPivot());
  const facts = { method: `LU with ${pivoting} pivoting`, equation: 'L U = P A' };
  return { matrices: { L: lu.getL(), U: lu.getU(), P }, facts };
}

export const lu: Command = {
  name: 'lu',
  operands: ['[FILE]'],
  summary: 'factor as L U = P A, or L U = P A Q if sparse',
  example: 'A.mtx -o factors.mtx',
  options: {
    pivoting: { value: 'KIND', choices: ['partial', 'scaled'], help: 'partial or scaled, for a dense LU' },
    dense: { help: 'treat a sparse matrix as dense' },
  },
  gives: 'matrices',
  complex: complexLu,
  run(job) {
    const A = job.readMatrix(0);
    const pivoting = job.options.text<'partial' | 'scaled'>('pivoting');
    const wantsDense = pivoting !== undefined || job.options.switch('dense');
    job.progress.enter('factoring');
    return isSparse(A) && A.rows() === A.columns() && !wantsDense ? sparseLu(A) : denseLu(asDense(job, A), pivoting);
  },
};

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

/** Shows the iterations of a long search. */
function reporting({ progress }: Job, stage: string): (iteration: number, residual: number) => void {
  return (iteration, residual) =>
    progress.enter(`${stage}: iteration ${iteration}, residual ${residual.toExponential(0)}`);
}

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
    const A = job.readMatrix(0);
    const mass = job.options.text('mass') === undefined ? undefined : job.readMatrix('mass');
    job.progress.enter('computing eigenvalues');
    if (extreme !== undefined) {
      const [which, count] = extreme;
      const pairs = symmetricEigenpairs(A, count, { which, mass, onProgress: reporting(job, 'computing eigenvalues') });
      return eigenResult(pairs.values, new DenseDoubleMatrix1D(count), vectors ? pairs.vectors : undefined);
    }
    const dense = asDense(job, A, 'if it is symmetric use --largest K or --smallest K, or else ');
    const all = new EigenvalueDecomposition(dense, { vectors, mass });
    return eigenResult(all.getRealEigenvalues(), all.getImagEigenvalues(), vectors ? all.getV() : undefined);
  },
};

function largestTriplets(job: Job, count: number, vectors: boolean, center?: boolean): Result {
  const A = job.readMatrix(0);
  const stage = 'computing singular values';
  job.progress.enter(stage);
  const { values, U, V } = truncatedSvd(A, count, { center, onProgress: reporting(job, stage) });
  return { matrices: { values, ...(vectors && { U, V }) } };
}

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
    job.progress.enter('computing singular values');
    const result = new SingularValueDecomposition(A, { vectors: vectors ? 'economy' : 'none' });
    const values = new DenseDoubleMatrix1D(result.getSingularValues());
    return {
      matrices: { values, ...(vectors && { U: result.getU(), V: result.getV() }) },
      facts: { rank: result.rank(), condition: result.cond() },
    };
  },
};
