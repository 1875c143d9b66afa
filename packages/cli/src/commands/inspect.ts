import { basename } from 'node:path';
import { type AnyMatrix, shapeOf, spy as drawPattern } from '@colt-ts/io';
import { Algebra, Property } from '@colt-ts/linalg';
import { DoubleMatrix2D, Functions, storageOf } from '@colt-ts/matrix';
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

export const info: Command = {
  name: 'info',
  operands: ['[FILE]'],
  summary: 'show the shape, storage, range and norms',
  example: 'A.mtx',
  options: {},
  gives: 'facts',
  run(job) {
    const { matrix, columnNames } = job.read(0);
    const A = matrix as AnyMatrix;
    job.progress.enter('measuring');
    const shape = shapeOf('info', A);
    const axes = shape.length === 1 ? ['size'] : ['slices', 'rows', 'columns'].slice(-shape.length);
    const sizes = Object.fromEntries(axes.map((axis, i) => [axis, shape[i]]));
    const norms = A instanceof DoubleMatrix2D ? matrixFacts(A) : {};
    return { facts: { ...sizes, storage: storageOf(A), ...cellFacts(A), ...norms, columnNames } };
  },
};

export const convert: Command = {
  name: 'convert',
  operands: ['[FILE]', '[OUT]'],
  summary: 'write a matrix in another format',
  example: 'table.csv table.npy',
  options: {
    layout: { value: 'LAYOUT', choices: ['array', 'coordinate'], help: 'for Matrix Market: array or coordinate' },
  },
  gives: 'file',
  run(job) {
    const { matrix, columnNames, rowNames } = job.read(0);
    return {
      matrices: { matrix: matrix as AnyMatrix },
      writeOptions: { columnNames, rowNames, layout: job.options.text('layout') },
    };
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
  gives: 'facts',
  run(job) {
    const [size, file = '-'] = [job.options.count('size', 1), job.operands.at(0)];
    const title = job.options.text('title') ?? (/\.[a-z]+$/i.test(file) ? basename(file) : undefined);
    const A = job.readMatrix(0);
    job.progress.enter('drawing');
    const svg = drawPattern(A, { size, title });
    return { text: svg, json: { svg } };
  },
};
