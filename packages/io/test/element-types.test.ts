import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as io from '@colt-ts/io';
import { readMatrix, writeMatrix } from '@colt-ts/io/node';
import * as matrices from '@colt-ts/matrix';
import fc from 'fast-check';
import { afterAll, describe, expect, it } from 'vitest';
import { fixture, fixturePath, refusal } from './support.js';

const { formatJson, parseJson, parseMatrix } = io;
const folder = fs.mkdtempSync(join(tmpdir(), 'colt-'));
afterAll(() => fs.rmSync(folder, { recursive: true }));

// These files stand for what users have saved. Every later release must read them as they are.
describe('JSON version 2', () => {
  // prettier-ignore
  it.each([
    ['complex-dense-1d', 'DenseDComplexMatrix1D', [1, -0, NaN, -Infinity]],
    ['complex-hash-3d', 'SparseDComplexMatrix3D', [[[0, 0]], [[-0, 2]]]],
    ['complex-row-compressed', 'SparseRCDComplexMatrix2D', [[0, 0, 1, 2], [0, -3, 0, 0]]],
    ['complex-column-compressed', 'SparseCCDComplexMatrix2D', [[0, 0, 1, 2], [0, -3, 0, 0]]],
    ['float-dense-2d', 'DenseFloatMatrix2D', [[Math.fround(0.1), Infinity]]],
    ['float-hash-1d', 'SparseFloatMatrix1D', [0, 0.5]],
    ['int-dense-3d', 'DenseIntMatrix3D', [[[-(2 ** 31), 7]]]],
    ['int-hash-2d', 'SparseIntMatrix2D', [[0, 0], [5, 0]]],
    ['object-dense-2d', 'DenseObjectMatrix2D', [[[1, 2], 'NaN'], [null, { a: ['"]\\'] }]]],
    ['object-hash-1d', 'SparseObjectMatrix1D', [null, 0, 'é']],
  ])('%s', (name, className, cells) => {
    const A = readMatrix(fixturePath(`json-v2/${name}.json`), { type: name.split('-')[0] });
    expect(A).toBeInstanceOf(matrices[className]);
    expect(A.toArray()).toEqual(cells);
    expect(`${formatJson(A)}\n`).toBe(fixture(`json-v2/${name}.json`).toString());
  });

  const CELLS = {
    DComplex: fc.tuple(fc.double(), fc.double()),
    Float: fc.float(),
    Int: fc.integer(),
    Object: fc.jsonValue({ maxDepth: 2, stringUnit: 'binary' }).map((value) => JSON.parse(JSON.stringify(value))),
  };
  const classes = Object.keys(matrices).filter((name) =>
    /^(Dense|Sparse).*(DComplex|Float|Int|Object)Matrix/.test(name),
  );
  it.each(classes)('%s comes back as it was, whatever the order of the members', (name) => {
    const [, word, rank] = /(DComplex|Float|Int|Object)Matrix(\d)/.exec(name);
    const shapes = fc.array(fc.nat(3), { minLength: +rank, maxLength: +rank });
    const writes = fc.array(fc.tuple(fc.array(fc.nat(), { minLength: 3, maxLength: 3 }), CELLS[word]));
    fc.assert(
      fc.property(shapes, writes, (shape, cells) => {
        const A = new matrices[name](...shape);
        if (A.size() > 0) for (const [at, cell] of cells) A.set(...shape.map((size, k) => at[k] % size), cell);
        const reversed = JSON.stringify(Object.fromEntries(Object.entries(A.toJSON()).reverse()), null, 1);
        expect(formatJson(A)).toBe(JSON.stringify(A));
        for (const input of [Buffer.from(formatJson(A)), reversed]) {
          const B = parseMatrix(input, { type: A.elementType() });
          expect([B.constructor, B.toJSON()]).toEqual([A.constructor, A.toJSON()]);
        }
      }),
      { numRuns: 12 },
    );
  });

  it('keeps long strings, and counts them against the limit', () => {
    const text = formatJson(new matrices.DenseObjectMatrix1D(['a"\\'.repeat(30_000)]));
    expect(formatJson(parseJson(text, { type: 'object' }))).toBe(text);
    expect(refusal(() => parseJson(text, { type: 'object', maxBytes: 1e5 })).message).toContain('maxBytes');
  });

  it('refuses a cell that has no JSON form', () => {
    expect(() => formatJson(new matrices.DenseObjectMatrix1D([1n]))).toThrow(/formatJson: a cell has no JSON form/);
  });

  it.each([
    ['complex-dense-1d', '"-0",', '', /two parts/],
    ['int-hash-2d', '"hash"', '"diagonal"', /no "diagonal" storage of int cells/],
    ['int-hash-2d', '"int"', '"long"', /no element type "long"/],
    ['int-hash-2d', '"type":"int",', '', /lacks "type"/],
    ['object-hash-1d', '[0,', '[0 1,', /not valid JSON/],
  ])('refuses %s with %s as %s', (name, from, to, cause) => {
    const text = fixture(`json-v2/${name}.json`).toString().replace(from, to);
    expect(refusal(() => parseJson(text, { type: name.split('-')[0] })).message).toMatch(cause);
  });
});

describe('the option `type`', () => {
  it('is doubles by default, and is named where they will not do', () => {
    expect(parseJson(fixture('json-v2/int-hash-2d.json'))).toBeInstanceOf(matrices.SparseDoubleMatrix2D);
    expect(refusal(() => parseJson(fixture('json-v2/complex-dense-1d.json'))).reason).toContain("`type: 'complex'`");
    expect(refusal(() => parseJson(fixture('json-v2/object-hash-1d.json'))).reason).toContain("`type: 'object'`");
  });

  it.each([
    ['dense-2d', 'int', 'DenseIntMatrix2D'],
    ['dense-3d', 'complex', 'DenseDComplexMatrix3D'],
    ['tridiagonal', 'float', 'SparseFloatMatrix2D'],
    ['row-compressed', 'complex', 'SparseRCDComplexMatrix2D'],
    ['column-compressed', 'complex', 'SparseCCDComplexMatrix2D'],
  ])('makes %s %s', (name, type, className) => {
    const bytes = fixture(`json-v1/${name}.json`);
    const A = parseMatrix(bytes, { type });
    expect([A.constructor, A.toArray()]).toEqual([
      matrices[className],
      matrices[className].from(parseMatrix(bytes)).toArray(),
    ]);
  });

  it('drops nothing', () => {
    expect(refusal(() => parseMatrix('1,2.5', { type: 'int' })).reason).toMatch(/2.5, which is no 32-bit integer/);
    expect(refusal(() => parseMatrix('2147483648', { type: 'int' })).reason).toMatch(/no 32-bit integer/);
    expect(refusal(() => parseMatrix('1e39', { type: 'float' })).reason).toMatch(/too large for a float/);
    expect(refusal(() => parseMatrix('1', { type: 'object' })).reason).toMatch(/holds numbers/);
    expect(() => parseMatrix('1', { type: 'long' })).toThrow('the option `type` must be');
  });

  it('goes with `dimensions`', () => {
    const column = (name) => parseMatrix(fixture(`json-v2/${name}.json`), { type: name.split('-')[0], dimensions: 2 });
    expect(column('object-hash-1d').toArray()).toEqual([[null], [0], ['é']]);
    expect(column('complex-dense-1d').get(0, 0)).toEqual([1, -0]);
    expect(parseMatrix('1,2', { type: 'int', dimensions: 1 })).toBeInstanceOf(matrices.DenseIntMatrix1D);
  });
});

it.each([
  'formatCsv',
  'formatLiteral',
  'formatMatrixMarket',
  'formatNpy',
  'formatNpz',
  'formatMat',
  'matrixToRecords',
  'matrixToCellRecords',
  'spy',
])('%s refuses objects', (name) => {
  expect(() => io[name](new matrices.DenseObjectMatrix2D([[1]]))).toThrow(new RegExp(`^${name}: .*object cells`));
});

describe.each(['npy', 'npz', 'mat', 'mtx', 'csv', 'txt', 'literal'])('%s', (format) => {
  const PARTS = { DComplex: fc.double(), Float: fc.float(), Int: fc.integer(), Double: fc.double() };
  const classes = Object.keys(matrices).filter((name) =>
    /^(Dense|Sparse|RC).*(DComplex|Float|Int|Double)Matrix/.test(name),
  );

  it('keeps the cells of every type and storage', () => {
    for (const name of classes) {
      const [, word, rank] = /(DComplex|Float|Int|Double)Matrix(\d)/.exec(name);
      if (rank === '3' && !['npy', 'npz', 'mat'].includes(format)) continue;
      const A = new matrices[name](...[2, 3, 2].slice(-rank));
      const parts = fc.sample(PARTS[word], { numRuns: 4, seed: name.length });
      for (const k of [0, 1])
        A.set(...[1, k, 1 - k].slice(-rank), word === 'DComplex' ? parts.slice(2 * k, 2 * k + 2) : parts[k]);
      writeMatrix(join(folder, 'typed'), A, { format });
      const B = readMatrix(join(folder, 'typed'), { type: A.elementType(), dimensions: +rank });
      expect([name, B.elementType(), B.toArray()]).toEqual([name, A.elementType(), A.toArray()]);
    }
  });
});

it('declares the type where the format can', () => {
  const text = (bytes) => Buffer.from(bytes).toString('latin1');
  const [F, I] = [new matrices.DenseFloatMatrix2D([[1]]), new matrices.SparseIntMatrix2D([[1]])];
  expect([F, I].map((A) => /<../.exec(text(io.formatNpy(A)))[0])).toEqual(['<f4', '<i4']);
  expect(io.formatMatrixMarket(I)).toContain('coordinate integer general');
  // The class of a .mat array follows the header and two tags: 7 is single, and 12 is int32.
  expect([F, matrices.DenseIntMatrix2D.from(I)].map((A) => io.formatMat(A, { compress: false })[144])).toEqual([7, 12]);
});

it('draws complex cells, and lists only real ones as records', () => {
  const Z = new matrices.SparseDComplexMatrix2D([[0, 1, 0, 0]]);
  expect(io.spy(Z)).toContain('1 × 2, 1 non-zero');
  expect(() => io.matrixToRecords(Z)).toThrow(/complex cells/);
  expect(io.matrixToRecords(new matrices.DenseIntMatrix2D([[3]]))).toEqual([{ c0: 3 }]);
});

it('writes a line of any storage as a column', () => {
  for (const name of ['TridiagonalDoubleMatrix2D', 'DiagonalDoubleMatrix2D', 'SparseCCDoubleMatrix2D']) {
    const A = new matrices[name](4, 4);
    A.set(3, 3, 5);
    expect([A.viewDiagonal(), A.viewRow(3)].map((line) => io.formatLiteral(line))).toEqual(['0;0;0;5', '0;0;0;5']);
  }
});

describe.each([1, 2, 3])('a subclass of DoubleMatrix%iD', (rank) => {
  class Counting extends matrices[`DoubleMatrix${rank}D`] {
    getQuick(...index) {
      return index.reduce((sum, i) => 10 * sum + i, 0) / 4;
    }
    setQuick() {
      throw new Error('read-only');
    }
  }
  const A = new Counting(...[2, 3, 4].slice(-rank));
  const formats = ['npy', 'npz', 'mat', 'json', ...(rank < 3 ? ['mtx', 'csv', 'tsv', 'txt', 'literal'] : [])];

  it.each(formats)('is written as %s', (format) => {
    writeMatrix(join(folder, 'subclass'), A, { format });
    expect(readMatrix(join(folder, 'subclass'), { dimensions: rank }).toArray()).toEqual(A.toArray());
  });
});

const WRITERS = ['Csv', 'Json', 'Literal', 'Mat', 'MatrixMarket', 'Npy', 'Npz'].map((format) => 'format' + format);

it.each([...WRITERS, 'matrixToRecords', 'matrixToCellRecords'])('%s refuses a transferred buffer', (name) => {
  const cells = Float64Array.of(1, 2, 3, 4);
  const A = matrices.DenseDoubleMatrix2D.wrap(cells, 2, 2);
  structuredClone(cells.buffer, { transfer: [cells.buffer] });
  expect(() => io[name](A)).toThrow(/transferred/);
});
