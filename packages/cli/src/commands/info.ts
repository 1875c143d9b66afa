import { type AnyMatrix, shapeOf } from '@colt-ts/io';
import { Algebra, DComplexAlgebra, Property } from '@colt-ts/linalg';
import { DComplexMatrix2D, DoubleMatrix2D, Functions, storageOf } from '@colt-ts/matrix';
import { asDoubles } from '../job.js';
import type { Command, Result } from './command.js';

function cellFacts(A: AnyMatrix): Result['facts'] {
  const nonZeros = A.cardinality();
  if (A.size() === 0) return { nonZeros };
  const nonFinite = A.getNonZeros().values.reduce((count, value) => count + Number(!Number.isFinite(value)), 0);
  return {
    nonZeros,
    density: nonZeros / A.size(),
    nonFinite,
    min: A.aggregate(Functions.min, Functions.identity),
    max: A.aggregate(Functions.max, Functions.identity),
  };
}

function matrixFacts(A: DoubleMatrix2D): Result['facts'] {
  return {
    symmetric: A.rows() === A.columns() && Property.ZERO.isSymmetric(A),
    norm1: Algebra.DEFAULT.norm1(A),
    normInfinity: Algebra.DEFAULT.normInfinity(A),
    normF: Algebra.DEFAULT.normF(A),
  };
}

function realFacts(A: AnyMatrix): Result['facts'] {
  return { ...cellFacts(A), ...(A instanceof DoubleMatrix2D && matrixFacts(A)) };
}

function complexFacts(Z: AnyMatrix<'complex'>): Result['facts'] {
  const [nonZeros, { values }] = [Z.cardinality(), Z.getNonZeros()];
  let nonFinite = 0;
  for (let k = 0; k < values.length; k += 2)
    nonFinite += Number(!(Number.isFinite(values[k]) && Number.isFinite(values[k + 1])));
  const cells = { nonZeros, ...(Z.size() > 0 && { density: nonZeros / Z.size(), nonFinite }) };
  if (!(Z instanceof DComplexMatrix2D)) return cells;
  const [algebra, exact] = [DComplexAlgebra.DEFAULT, Property.ZERO];
  const hermitian =
    Z.rows() === Z.columns() && exact.isSymmetric(Z.viewReal()) && exact.isSkewSymmetric(Z.viewImaginary());
  return {
    ...cells,
    hermitian,
    norm1: algebra.norm1(Z),
    normInfinity: algebra.normInfinity(Z),
    normF: algebra.normF(Z),
  };
}

export const info: Command = {
  name: 'info',
  operands: ['[FILE]'],
  summary: 'show the shape, storage, range and norms',
  example: 'A.mtx',
  options: {},
  gives: 'facts',
  run(job) {
    const { matrix: A, columnNames } = job.read(0);
    job.progress.enter('measuring');
    const shape = shapeOf('info', A);
    const axes = shape.length === 1 ? ['size'] : ['slices', 'rows', 'columns'].slice(-shape.length);
    const sizes = Object.fromEntries(axes.map((axis, i) => [axis, shape[i]]));
    const type = A.elementType();
    const cells = type === 'complex' ? complexFacts(A as AnyMatrix<'complex'>) : realFacts(asDoubles(A));
    return {
      facts: { ...sizes, type: type === 'double' ? undefined : type, storage: storageOf(A), ...cells, columnNames },
    };
  },
};
