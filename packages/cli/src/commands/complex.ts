// The commands on complex matrices.
import { DComplexAlgebra } from '@colt-ts/linalg';
import { type DComplexMatrix2D, DenseDComplexMatrix2D, DenseDoubleMatrix1D } from '@colt-ts/matrix';
import type { Job } from '../job.js';
import { determinantText } from '../output/numbers.js';
import { checkMayBeDense, type ComplexForm, readSystem } from './command.js';

const algebra = DComplexAlgebra.DEFAULT;

function readDense(job: Job, stage: string): DComplexMatrix2D {
  const A = job.readComplex(0);
  checkMayBeDense(job, A);
  job.progress.enter(stage);
  return A;
}

export const complexDet: ComplexForm = {
  options: [],
  run(job) {
    const A = job.readComplex(0);
    job.progress.enter('factoring');
    const [value, { sign, log }] = [algebra.det(A), algebra.logDet(A)];
    const [re, im] = value.map((part, k) =>
      determinantText(part, Math.sign(sign[k]), log + Math.log(Math.abs(sign[k]))),
    );
    return { text: `${re}${im.startsWith('-') ? '' : '+'}${im}i\n`, json: { det: value, sign, logAbsDet: log } };
  },
};

export const complexSolve: ComplexForm = {
  options: [],
  run(job) {
    const [A, B] = readSystem(job, (position) => job.readComplex(position));
    job.progress.enter('solving');
    const X = algebra.solve(A, B);
    const residual = algebra.normF(A.zMult(X, DenseDComplexMatrix2D.from(B), -1, 1, false, false));
    const facts = { residual, relativeResidual: residual === 0 ? 0 : residual / algebra.normF(B) };
    return { matrices: { x: X.columns() === 1 ? X.viewColumn(0) : X }, facts };
  },
};

export const complexInverse: ComplexForm = {
  options: ['dense'],
  run: (job) => ({ matrices: { inverse: algebra.inverse(readDense(job, 'inverting')) } }),
};

export const complexLu: ComplexForm = {
  options: ['pivoting', 'dense'],
  run(job) {
    const pivoting = job.options.text<'partial' | 'scaled'>('pivoting') ?? 'partial';
    const lu = algebra.lu(readDense(job, 'factoring'), { pivoting });
    const facts = { method: `LU with ${pivoting} pivoting`, equation: 'L U = P A' };
    return { matrices: { L: lu.getL(), U: lu.getU(), P: lu.getP() }, facts };
  },
};

export const complexEig: ComplexForm = {
  options: ['vectors', 'dense'],
  run(job) {
    const wanted = job.options.switch('vectors') ?? false;
    const all = algebra.eig(readDense(job, 'computing eigenvalues'), { vectors: wanted });
    const vectors = wanted ? all.getV() : undefined;
    return {
      matrices: { values: all.getEigenvalues(), ...(vectors && { vectors }) },
      json: { real: all.getRealEigenvalues(), imaginary: all.getImagEigenvalues(), vectors },
    };
  },
};

export const complexSvd: ComplexForm = {
  options: ['vectors', 'dense'],
  run(job) {
    const vectors = job.options.switch('vectors') ?? false;
    const svd = algebra.svd(readDense(job, 'computing singular values'), { vectors: vectors ? 'economy' : 'none' });
    return {
      matrices: {
        values: new DenseDoubleMatrix1D(svd.getSingularValues()),
        ...(vectors && { U: svd.getU(), V: svd.getV() }),
      },
      facts: { rank: svd.rank(), condition: svd.cond() },
    };
  },
};
