import { formatJson, parseJson, parseMatrix } from '@colt-ts/io';
import * as matrices from '@colt-ts/matrix';
import { describe, expect, it } from 'vitest';
import { cellsOf, fixture, refusal } from './support.js';

// These files stand for what users have saved. Every later release must read them as they are.
describe('format version 1', () => {
  // prettier-ignore
  const sparse = [[0, 0.1, 0], [-Infinity, 0, 3]];
  // prettier-ignore
  it.each([
    ['dense-1d', 'DenseDoubleMatrix1D', [0.1, NaN, Infinity, -Infinity, -0]],
    ['dense-2d', 'DenseDoubleMatrix2D', [[1, 2, 3], [4, 5, 6]]],
    ['dense-3d', 'DenseDoubleMatrix3D', [[[1, 2]], [[3, 4]]]],
    ['hash-1d', 'SparseDoubleMatrix1D', [0, 0, NaN]],
    ['hash-2d', 'SparseDoubleMatrix2D', sparse],
    ['hash-3d', 'SparseDoubleMatrix3D', [[[0, 0]], [[7, 0]]]],
    ['row-compressed', 'RCDoubleMatrix2D', sparse],
    ['column-compressed', 'SparseCCDoubleMatrix2D', sparse],
    ['tridiagonal', 'TridiagonalDoubleMatrix2D', sparse],
    ['diagonal', 'DiagonalDoubleMatrix2D', [[1, 0, 0], [0, 2, 0]]],
    ['diagonal-offset', 'DiagonalDoubleMatrix2D', [[0, 1, 0], [0, 0, 2]]],
  ])('%s', (name, className, cells) => {
    const bytes = fixture(`json-v1/${name}.json`);
    const A = parseMatrix(bytes);
    expect(A).toBeInstanceOf(matrices[className]);
    expect(cellsOf(A)).toEqual(cells);
    expect(JSON.parse(formatJson(A))).toEqual(JSON.parse(bytes.toString()));
  });
});

const saved = (changes) =>
  JSON.stringify({
    format: 'colt-ts',
    version: 1,
    storage: 'hash',
    shape: [3, 3],
    values: [1],
    indexes: [[0], [2]],
    ...changes,
  });

it('reads members in any order and layout, and skips unknown ones', () => {
  const members = Object.entries(JSON.parse(saved({ note: { 'a"]': [null, { b: true }] } }))).reverse();
  expect(parseMatrix(JSON.stringify(Object.fromEntries(members), null, 2)).get(0, 2)).toBe(1);
});

it('reads plain nested arrays', () => {
  for (const cells of [[1, 2], [[1], [2]], [[[1, 2]]], [[], []]]) {
    expect(cellsOf(parseMatrix(JSON.stringify(cells, null, 1)))).toEqual(cells);
  }
});

it('writes what JSON.stringify writes, across chunks', () => {
  const A = matrices.DoubleFactory2D.sparse.identity(10_000);
  expect(formatJson(A)).toBe(JSON.stringify(A));
});

it.each([
  [saved({ version: 3, shape: 'new' }), /version 3/],
  [saved({ format: 'other' }), /not a matrix/],
  [saved({ indexes: undefined }), /lacks "indexes"/],
  [saved({ storage: 'constructor' }), /no "constructor" storage/],
  [saved({ shape: [3, -3] }), /whole numbers/],
  [saved({ shape: [3, 2] }), /indexes\[1\]\[0\] is 2/],
  [saved({ values: [1, 2] }), /2 arrays of 2 numbers/],
  [saved({ values: [null] }), /"null" is not a number/],
  [saved({ storage: 'dense' }), /1 values/],
  [saved({ storage: 'tridiagonal' }), /no place/],
  [saved({ storage: 'row-compressed', shape: [2e9, 3] }), /maxBytes/],
  [`${saved({})} x`, /nothing more/],
  [saved({}).slice(0, -3), /end of the input/],
  ['[[1,2],[3]]', /1 item, but the first has 2/],
  ['[[1],2]', /expected "\["/],
  ['['.repeat(100_000), /nested/],
])('refuses %.150s', (text, cause) => {
  expect(refusal(() => parseJson(text)).message).toMatch(cause);
});

it('gives the line and column', () => {
  expect(refusal(() => parseJson('[\n  [1, 2],\n  [3, "four"]\n]'))).toMatchObject({ line: 3, column: 7 });
});

it('fills nulls on request', () => {
  expect(refusal(() => parseMatrix('[[1,null]]')).reason).toContain('`missing`');
  expect(cellsOf(parseMatrix('[1,null]', { missing: NaN }))).toEqual([1, NaN]);
});

it('takes a named member of an object, and says what to do with records', () => {
  const report = `{"method":"LU","L":[[1]],"more":{"U":${saved({})}}}`;
  expect(refusal(() => parseMatrix(report)).reason).toMatch(/`variable` to one of "L", "more".*--to json/);
  expect([
    cellsOf(parseMatrix(report, { variable: 'L' })),
    parseMatrix(report, { variable: 'more.U' }).get(0, 2),
  ]).toEqual([[[1]], 1]);
  expect(refusal(() => parseMatrix('[{"a":1}]')).reason).toContain('matrixFromRecords');
});

describe('variable', () => {
  const saved = formatJson(parseMatrix('7;8'));

  it.each([
    ['{"a.b":[[2]],"a":[[1]]}', 'a.b'],
    ['{"a":{"x":[1]},"a.b":[[2]]}', 'a.b'],
    ['{"a":{"format":"x","b":{"c":[[2]]}},"c":[[1]]}', 'a.b.c'],
  ])('finds in %s the member %s', (text, variable) => {
    expect(cellsOf(parseMatrix(text, { variable }))).toEqual([[2]]);
  });

  it.each([
    ['{"A":[[1]]}', 'A.typo', '"A",'],
    ['{"A":[[1]]}', 'A.', '"A",'],
    [`{"A":${saved}}`, 'A.typo', '"A",'],
    ['{"A":{"B":[[1]]}}', 'A.C', '"A.B",'],
    ['{"A":{"B":[[1]]}}', 'A', 'one of "A.B",'],
    ['{"A":[[1]],"n":3}', 'n', 'one of "A",'],
  ])('takes no other matrix in %s for %s', (text, variable, choice) => {
    expect(refusal(() => parseMatrix(text, { variable })).reason).toContain(choice);
  });
});
