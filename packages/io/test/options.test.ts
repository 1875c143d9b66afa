import * as io from '@colt-ts/io';
import { readCsv, readMatrix, writeMatrix } from '@colt-ts/io/node';
import { IllegalArgumentError } from '@colt-ts/kernels';
import { expect, it } from 'vitest';
import { cellsOf } from './support.js';

const A = io.parseMatrix('1,2;3,4');
const CALLS = [
  ...['parseMatrix', 'parseCsv', 'parseJson', 'parseLiteral', 'parseMatrixMarket', 'parseNpy'].map((name) => [
    name,
    '1',
  ]),
  ...['formatCsv', 'formatLiteral', 'formatMat', 'formatMatrixMarket', 'formatNpy', 'formatNpz', 'spy'].map((name) => [
    name,
    A,
  ]),
  ...['matrixFromRecords', 'matrixFromCellRecords', 'luDecomp', 'luDecompN'].map((name) => [name, [[1]]]),
  ['readMatrix', 'absent/a.csv'],
  ['readCsv', 'absent/a.csv'],
  ['writeMatrix', 'absent/a.csv', A],
] as [string, ...unknown[]][];

it.each(CALLS)('%s refuses a misspelt option, and options that are no object', (name, ...args) => {
  const call = (options) => () => ({ ...io, readCsv, readMatrix, writeMatrix })[name](...args, options);
  expect(call({ skipRows: 1 })).toThrow(`${name}: there is no option "skipRows"`);
  expect(call(null)).toThrow(IllegalArgumentError);
  expect(call('csv')).toThrow(IllegalArgumentError);
});

it('one object serves for reading and writing, and so does what was read', () => {
  const dialect = { delimiter: '|', header: true };
  const table = io.parseCsv('a|b\n1|2\n', dialect);
  expect(io.formatCsv(table.matrix, { ...dialect, ...table })).toBe('a|b\n1|2\n');
});

it('a parser can be given to map', () => {
  expect(['1', '2'].map(io.parseMatrix as never).map(cellsOf)).toEqual([[[1]], [[2]]]);
});

it.each(['1,NA', '[[null]]', '# name: a\n# type: scalar\nNA\n'])('missing must be a number for %j', (text) => {
  expect(() => io.parseMatrix(text, { missing: 'x' as never })).toThrow('`missing` must be a number');
});

it('columns takes the first of two of one name, and the other by position', () => {
  expect(cellsOf(io.parseCsv('a,b,a\n1,2,3\n', { columns: ['a', 'b'] }).matrix)).toEqual([[1, 2]]);
  expect(cellsOf(io.parseCsv('a,b,a\n1,2,3\n', { columns: ['b', 2] }).matrix)).toEqual([[2, 3]]);
});
