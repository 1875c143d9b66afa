import type { Matrix, MatrixOf } from '@colt-ts/io';
import { SingularMatrixError } from '@colt-ts/kernels';
import { DComplexAlgebra, LUDecomposition } from '@colt-ts/linalg';
import { type DoubleMatrix2D, RCDoubleMatrix2D } from '@colt-ts/matrix';
import { SparseLUDecomposition } from '@colt-ts/sparse-solvers';
import type { Command, ComplexForm, Result } from './command.js';
import { asDense, isSparse, readDenseComplex, SMALL_CELLS } from './dense.js';

/** The P for which row k of P A is row `order[k]` of A. */
function permutation(order: ArrayLike<number>): DoubleMatrix2D {
  const n = order.length;
  return RCDoubleMatrix2D.fromTriplets(n, n, Int32Array.from(order).sort(), order, new Float64Array(n).fill(1));
}

function sparseLu(A: DoubleMatrix2D): Result {
  const lu = new SparseLUDecomposition(A);
  try {
    const [P, Q] = [permutation(lu.getPivot()), permutation(lu.getColumnPivot()).viewDice()];
    return { matrices: { L: lu.getL(), U: lu.getU(), P, Q }, facts: { method: 'sparse LU', equation: 'L U = P A Q' } };
  } catch (cause) {
    if (!(cause instanceof SingularMatrixError)) throw cause;
    throw new Error('the matrix is singular, and has no sparse factors; pass --dense for dense ones', { cause });
  }
}

type Pivoting = 'partial' | 'scaled';

/** What the real and the complex decomposition have in common. */
interface Factors {
  getL(): Matrix;
  getU(): Matrix;
  getP(): Matrix;
  getPivot(): number[];
}

function denseResult(A: MatrixOf<2, 'double' | 'complex'>, lu: Factors, pivoting: Pivoting): Result {
  // A tall matrix is far smaller than its dense P.
  const P = A.rows() ** 2 <= Math.max(SMALL_CELLS, A.size()) ? lu.getP() : permutation(lu.getPivot());
  const facts = { method: `LU with ${pivoting} pivoting`, equation: 'L U = P A' };
  return { matrices: { L: lu.getL(), U: lu.getU(), P }, facts };
}

const complexLu: ComplexForm = {
  options: ['pivoting', 'dense'],
  run(job) {
    const [A, pivoting] = [readDenseComplex(job, 'factoring'), job.options.text<Pivoting>('pivoting') ?? 'partial'];
    return denseResult(A, DComplexAlgebra.DEFAULT.lu(A, { pivoting }), pivoting);
  },
};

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
    const pivoting = job.options.text<Pivoting>('pivoting') ?? 'partial';
    const wantsDense = job.options.has('pivoting') || job.options.has('dense');
    job.progress.enter('factoring');
    if (isSparse(A) && A.rows() === A.columns() && !wantsDense) return sparseLu(A);
    return denseResult(A, new LUDecomposition(asDense(job, A), { pivoting }), pivoting);
  },
};
