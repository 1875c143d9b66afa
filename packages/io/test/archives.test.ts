import { formatMat, formatNpz, parseMatrix } from '@colt-ts/io';
import * as matrices from '@colt-ts/matrix';
import { zipSync } from 'fflate/browser';
import { describe, expect, it } from 'vitest';
import { cellsOf, fixture, inPieces, refusal } from './support.js';

const read = (name, options?) => parseMatrix(inPieces(fixture(name), 61), options);
// prettier-ignore
const [REAL, HERMITIAN] = [[[0, 2.5, 0, 0], [-3, 0, 0, 4]], [[1, 0, 2, -1], [2, 1, 0, 0]]];

describe('files saved by NumPy and SciPy', () => {
  it.each([
    ['numpy/lone.npz', {}, 'DenseDoubleMatrix2D', REAL],
    ['numpy/several.npz', { variable: 'A' }, 'DenseDoubleMatrix2D', REAL],
    ['numpy/several.npz', { variable: 'z', type: 'complex' }, 'DenseDComplexMatrix2D', HERMITIAN],
    ['numpy/c8-big-fortran.npy', { type: 'complex' }, 'DenseDComplexMatrix2D', HERMITIAN],
    ...['csr', 'coo', 'dia', 'bsr'].map((kind) => [`scipy/${kind}.npz`, {}, 'RCDoubleMatrix2D', REAL]),
    ['scipy/csc.npz', {}, 'SparseCCDoubleMatrix2D', REAL],
    ['scipy/complex.npz', { type: 'complex' }, 'SparseCCDComplexMatrix2D', HERMITIAN],
    ['scipy/struct.mat', {}, 'SparseCCDoubleMatrix2D', REAL],
    ['scipy/logical.mat', { type: 'int' }, 'SparseIntMatrix2D', REAL.map((row) => row.map((x) => Number(x !== 0)))],
    ['scipy/real.rua', {}, 'SparseCCDoubleMatrix2D', [REAL[0], [-3, 0, 0, -4e-300]]],
  ])('%s with %j', (name, options, className, cells) => {
    const A = read(name, options);
    expect(A).toBeInstanceOf(matrices[className]);
    expect(cellsOf(A)).toEqual(cells);
  });

  it.each([
    ['numpy/several.npz', {}, /2 matrices; set `variable` to one of "A", "z"$/],
    ['numpy/several.npz', { variable: 'B' }, /no variable "B".*"A", "z"/],
    ['numpy/several.npz', { variable: 'names' }, /"<U1"/],
    ['numpy/several.npz', { variable: 'z' }, /`type: 'complex'`/],
    ['scipy/complex.npz', {}, /`type: 'complex'`/],
  ])('refuses %s with %j', (name, options, cause) => {
    expect(refusal(() => read(name, options)).reason).toMatch(cause);
  });
});

describe.each(['v6.mat', 'v7.mat', 'text.txt'])("Octave's %s", (file) => {
  // prettier-ignore
  it.each([
    ['dense', [[1.5, -2, 0], [4, NaN, Infinity]]],
    ['cube', [[[1, 7], [3, 9], [5, 11]], [[2, 8], [4, 10], [6, 12]]]],
    ['z', [[1, 2, 3, 0], [-0, -1, 0, 0]]],
    ['S', [[0, 2, 0], [3, 0, 0]]],
    ['Z', [[0, 0, 0, 2], [3, 0, 0, 0]]],
    ['flags', [[1, 0]]],
    ['small', [[1, -2], [3, 4]]],
    ['f', [[0.5, 0.25]]],
    ['none', []],
    ['Problem.A', [[0, 2, 0], [3, 0, 0]]],
    ['Problem.aux.b', [[5], [6]]],
    ['k', [[7]]],
    ...(file === 'text.txt' ? [
      ['mask', [[1, 0], [0, 1]]],
      ['D', [[1, 0], [0, 2]]],
      ['P', [[0, 0, 1], [1, 0, 0], [0, 1, 0]]],
      ['steps', [[0, 0.1, 0.2, 0.3]]],
    ] : []),
  ])('has %s', (variable, cells) => {
    const type = /^z$/i.test(variable) ? 'complex' : 'double';
    expect(cellsOf(read(`octave/${file}`, { variable, type }))).toEqual(cells);
  });

  it.each([
    [undefined, /`variable` to one of .*"none", "Problem.A", "Problem.aux.b", "Problem.id", "k"$/],
    ['Problem', /holds a struct.*"Problem.A"/],
    ['note', /"note" holds/],
    ['fake', /no variable "fake"/],
    ['Z', /`type: 'complex'`/],
  ])('refuses the variable %s', (variable, cause) => {
    expect(refusal(() => read(`octave/${file}`, { variable })).reason).toMatch(cause);
  });
});

it.each([
  ['1 2\n3\n', /expected a number/],
  ['1 2 3\n4\n', /end of the line/],
  ['1 2\n3 4\n5 6\n', /the end of "A"/],
])("refuses %j as the cells of Octave's 2 x 2", (cells, cause) => {
  expect(refusal(() => parseMatrix(`# name: A\n# type: matrix\n# rows: 2\n# columns: 2\n${cells}`)).reason).toMatch(
    cause,
  );
});

it("reads a big-endian .mat, with MATLAB's short tags and narrowed numbers", () => {
  const words = [14, 48, 6, 8, 6, 0, 5, 8, 1, 2, 0x00010001, 0x41000000, 0x00040003, 0x0007fffe];
  const body = Buffer.from(Int32Array.from(words).buffer).swap32();
  expect(cellsOf(parseMatrix([Buffer.from(`${'MATLAB'.padEnd(124)}\x01\0MI`), body]))).toEqual([[7, -2]]);
});

describe.each([
  ['npz', formatNpz],
  ['mat', formatMat],
])('.%s', (format, write) => {
  const A = new matrices.DenseDoubleMatrix2D(REAL);

  it('takes a name, and compresses unless told not to', () => {
    const zeros = new matrices.DenseDoubleMatrix2D(100, 100);
    expect([write(zeros).length < 1000, write(zeros, { compress: false }).length > 80_000]).toEqual([true, true]);
    expect(cellsOf(parseMatrix(write(A, { variable: 'K' }), { variable: 'K' }))).toEqual(REAL);
    expect(() => write(A, { variable: 'a b' })).toThrow('the option `variable` must be');
  });

  it('is refused when cut short, and no flipped bit changes a number', () => {
    const bytes = write(A);
    for (let at = 0; at < bytes.length; at++) {
      refusal(() => parseMatrix(bytes.subarray(0, at), { format }));
      let outcome = REAL;
      try {
        outcome = cellsOf(parseMatrix(bytes.with(at, bytes[at] ^ (1 << (at % 8))), { format }));
      } catch (error) {
        expect(error.name).toBe('ParseError');
      }
      expect(outcome).toEqual(REAL);
    }
  });

  it('expands to no more than maxBytes', () => {
    const bytes = write(new matrices.DenseIntMatrix2D(300, 300));
    expect(refusal(() => parseMatrix(bytes, { maxBytes: 1e5 })).reason).toContain('maxBytes');
  });

  it('keeps a huge sparse matrix sparse', () => {
    const S = matrices.SparseDoubleMatrix2D.fromTriplets(2e9, 3, [1999999999], [2], [5]);
    expect(parseMatrix(write(S)).toJSON()).toEqual(S.toJSON());
  });
});

it('refuses a zip member that is longer than it declares', () => {
  const bytes = Buffer.from(formatNpz(new matrices.DenseDoubleMatrix2D(300, 300)));
  bytes.writeUInt32LE(500, bytes.lastIndexOf('PK\x01\x02') + 24);
  expect(refusal(() => parseMatrix(bytes)).reason).toMatch(/damaged/);
});

it('says what another zip archive holds', () => {
  expect(refusal(() => parseMatrix(zipSync({ 'a.mtx': new Uint8Array(1) }))).reason).toMatch(/"a.mtx".*unzip/);
});

describe('Harwell-Boeing', () => {
  const file = (type, formats, ...lines) =>
    ['Title', '3 1 1 1', `${type} 2 2 ${lines[1].length} 0`, formats, ...lines].join('\n');

  // prettier-ignore
  it.each([
    ['touching fields', file('RUA', '(3I1) (2I1) (2D8.2)', '123', '21', '-.15D+01-.20-100'), [[0, -2e-101], [-1.5, 0]]],
    ['a scale factor', file('rua', '(3I1) (2I1) (1P,1F6.1)', '123', '21', '  15.0', ' 2.0E1'), [[0, 20], [1.5, 0]]],
    ['a symmetry', file('RSA', '(3I1) (2I1) (2(1X,E7.1))', '133', '12', ' 1.0E 00 2.0E 00'), [[1, 2], [2, 0]]],
    ['a skew pattern', file('pza', '(3I1) (1I1)', '122', '2'), [[0, -1], [1, 0]]],
    ['integers', file('iua', '(3I1) (1I1) (1I4)', '122', '2', '  -7'), [[0, 0], [-7, 0]]],
    ['a right-hand side', '\n4 1 1 1 1\nRUA 2 2 1\n(3I1) (1I1) (1F3.1) (2F3.1)\nF 1 0\n122\n2\n5.0\n1.02.0\n', [[0, 0], [5, 0]]],
  ])('with %s', (_, text, cells) => {
    expect(cellsOf(parseMatrix(text))).toEqual(cells);
  });

  it.each([' ', ''])('is refused when it stops inside its last number, with fields padded by "%s"', (pad) => {
    const text = file('RUA', '(3I1) (2I1) (2E10.2)', '123', '12', `${pad} 1.00E+00${pad} 2.50E-12`);
    expect(parseMatrix(text).toArray()[1]).toEqual([0, 2.5e-12]);
    for (let cut = 1; cut < 12; cut++)
      expect(refusal(() => parseMatrix(text.slice(0, -cut))).reason).toMatch(/expected 2 numbers/);
  });

  it('complex and Hermitian', () => {
    const text = file('CHA', '(3I1) (2I1) (3F4.1)', '133', '12', ' 1.0 0.0 2.0', ' 1.0');
    expect(cellsOf(parseMatrix(text, { type: 'complex' }))).toEqual(HERMITIAN);
    expect(refusal(() => parseMatrix(text)).reason).toContain("`type: 'complex'`");
  });

  it.each([
    [file('RUE', '(3I1) (1I1) (1F3.1)', '122', '2', '5.0'), /finite elements/],
    [file('RUA', '(3I1) (1I1) (1F3.1)', '132', '2', '5.0'), /pointers must rise/],
    [file('RUA', '(3I1) (1I1) (1F3.1)', '122', '3', '5.0'), /from 1 to 2, but found 3/],
    [file('RUA', '(3I1) (1I1) (1F3.1)', '122', '2'), /cut short/],
    [file('RUA', '(3I1) (1I1) (1F3.1)', '122', '2', '5.0', '6.0'), /goes on/],
    [file('RUA', '(3I1) (2I1) (2F8.1)', '123', '21', '   123.0'), /2 numbers/],
    [file('RUA', '(3I1) (1I1) (A3)', '122', '2', '5.0'), /Fortran format/],
  ])('refuses %j', (text, cause) => {
    expect(refusal(() => parseMatrix(text)).reason).toMatch(cause);
  });
});
