import { basename } from 'node:path';
import { type AnyMatrix, shapeOf, spy as drawPattern } from '@colt-ts/io';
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

export const convert: Command = {
  name: 'convert',
  operands: ['[FILE]', '[OUT]'],
  summary: 'write a matrix in another format',
  example: 'table.csv table.npy',
  options: {
    layout: { value: 'LAYOUT', choices: ['array', 'coordinate'], help: 'for Matrix Market: array or coordinate' },
    'no-compress': { help: 'for .npz and .mat: leave the numbers uncompressed' },
  },
  gives: 'file',
  run(job) {
    const { matrix, columnNames, rowNames } = job.read(0);
    // The matrix keeps its name, if MATLAB allows it.
    const variable = /(?:^|\.)([a-z]\w{0,62})$/i.exec(job.options.text('variable') ?? '')?.[1];
    const [layout, compress] = [job.options.text<'array' | 'coordinate'>('layout'), !job.options.switch('no-compress')];
    return { matrices: { matrix }, writeOptions: { columnNames, rowNames, layout, variable, compress } };
  },
};

export const spy: Command = {
  name: 'spy',
  operands: ['[FILE]'],
  summary: 'draw the pattern of non-zeros as SVG',
  example: 'A.mtx -o A.svg',
  options: {
    size: { value: 'PIXELS', help: "the pattern's longer side (default 512)" },
    title: { value: 'TEXT', help: "the title (default: the file's name)" },
  },
  gives: 'picture',
  run(job) {
    const [size, file = '-'] = [job.options.count('size', 1), job.operands.at(0)];
    const title = job.options.text('title') ?? (/\.[a-z]+$/i.test(file) ? basename(file) : undefined);
    const A = job.readTable(0);
    job.progress.enter('drawing');
    const svg = drawPattern(A, { size, title });
    return { text: svg, json: { svg } };
  },
};
