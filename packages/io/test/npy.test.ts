import { formatNpy, parseMatrix, parseNpy } from '@colt-ts/io';
import { DenseDoubleMatrix1D, DenseDoubleMatrix3D } from '@colt-ts/matrix';
import { describe, expect, it } from 'vitest';
import { cellsOf, fixture, inPieces, refusal } from './support.js';

const saved = (name) => fixture(`numpy/${name}.npy`);
// prettier-ignore
const BY_KIND = {
  i: [[1, -2, 3], [-4, 5, 100]],
  u: [[2, 4, 6], [8, 10, 200]],
  f: [[0.25, -0.5, 0.75], [-1, 1.25, 25]],
};
const CUBE = [0, 1].map((s) => [0, 1, 2].map((r) => [0, 1, 2, 3].map((c) => 12 * s + 4 * r + c)));

describe('files saved by NumPy', () => {
  it.each(['f8', 'f4', 'f2', 'i8', 'i4', 'i2', 'i1', 'u8', 'u4', 'u2', 'u1'])('%s in both orders', (code) => {
    expect(cellsOf(parseNpy(saved(`${code}-little`)))).toEqual(BY_KIND[code[0]]);
    expect(cellsOf(parseNpy(inPieces(saved(`${code}-big-fortran`), 3)))).toEqual(BY_KIND[code[0]]);
  });

  it.each([
    ['vector', [0.1, -0, Infinity, NaN]],
    ['half-extremes', [2 ** -24, 65504, -Infinity, NaN]],
    ['bool', BY_KIND.i.map((row) => row.map((x) => Number(x > 0)))],
    ['cube', CUBE],
    ['cube-fortran', CUBE],
    ['version-2', BY_KIND.f],
    ['empty', []],
  ])('%s', (name, cells) => {
    expect(cellsOf(parseMatrix(saved(name)))).toEqual(cells);
  });

  it.each([
    ['complex', /complex numbers/],
    ['records', /records/],
    ['strings', /"<U1"/],
    ['scalar', /0 dimensions/],
    ['four-dimensions', /4 dimensions/],
  ])('refuses %s', (name, cause) => {
    expect(refusal(() => parseNpy(saved(name))).message).toMatch(cause);
  });
});

it('writes the bytes that NumPy writes', () => {
  expect(Buffer.from(formatNpy(new DenseDoubleMatrix3D(CUBE)))).toEqual(saved('cube'));
  expect(Buffer.from(formatNpy(parseNpy(saved('f8-big-fortran'))))).toEqual(saved('f8-little'));
  expect(new TextDecoder().decode(formatNpy(new DenseDoubleMatrix1D(4)))).toContain("'shape': (4,)");
});

it('refuses every truncation, and bytes after the end', () => {
  const bytes = saved('f8-little');
  for (let length = 6; length < bytes.length; length++) {
    expect(refusal(() => parseNpy(bytes.subarray(0, length)))).toMatchObject({ line: 1, column: length + 1 });
  }
  expect(refusal(() => parseNpy([bytes, bytes])).message).toMatch(/goes on after/);
});

it('refuses a lying header without allocating for it', () => {
  const lie = Buffer.from(
    saved('f8-little').toString('latin1').replace('(2, 3), }          ', '(999999, 999999), }'),
    'latin1',
  );
  expect(refusal(() => parseNpy(lie)).message).toMatch(/maxBytes/);
  expect(refusal(() => parseNpy(lie, { maxBytes: Infinity })).message).toMatch(/cut short/);
});

it('gives the dimensions that are asked for', () => {
  expect(cellsOf(parseMatrix(saved('vector'), { dimensions: 2 }))).toEqual([[0.1], [-0], [Infinity], [NaN]]);
  expect(cellsOf(parseMatrix('1,2,3', { dimensions: 1 }))).toEqual([1, 2, 3]);
  expect(() => parseMatrix(saved('cube'), { dimensions: 2 })).toThrow(
    'expected a 2-D matrix, but the input is 2 x 3 x 4',
  );
});
