import { spy } from '@colt-ts/io';
import { DenseDoubleMatrix2D, SparseDoubleMatrix2D } from '@colt-ts/matrix';
import { randomRows } from '#test/random.js';
import { expect, it } from 'vitest';

/** The marks that the paths draw, as "row,column". */
function marks(svg) {
  const drawn = [];
  for (const [, path] of svg.matchAll(/ d="([^"]*)"/g)) {
    let [x, y] = [0, 0];
    for (const [, move, dx, dy, length] of path.matchAll(/([Mm])(\d+) ([\d.]+)h(\d+)/g)) {
      [x, y] = move === 'M' ? [Number(dx), Math.floor(dy)] : [x + Number(dx), y];
      for (let k = 0; k < length; k++) drawn.push(`${y},${x++}`);
    }
  }
  return drawn.sort();
}

it('marks exactly the non-zeros of a small matrix, whatever its storage', () => {
  const rows = randomRows(9, 14, 1).map((row) => row.map(Math.round));
  const expected = rows.flatMap((row, i) => row.flatMap((x, j) => (x === 0 ? [] : `${i},${j}`))).sort();
  expect(marks(spy(new DenseDoubleMatrix2D(rows)))).toEqual(expected);
  expect(spy(new SparseDoubleMatrix2D(rows))).toBe(spy(new DenseDoubleMatrix2D(rows)));
});

it('shows lone non-zeros in a vast matrix', () => {
  const A = new SparseDoubleMatrix2D(1e7, 1e7);
  A.set(0, 1e7 - 1, 1);
  A.set(5e6, 0, NaN);
  expect(marks(spy(A))).toEqual(['0,255', '128,0']);
  expect(spy(A)).toContain('10000000 × 10000000, 2 non-zeros');
});

it('stays small for the busiest pattern', () => {
  const A = new DenseDoubleMatrix2D(512, 512);
  for (let i = 0; i < 512; i++) for (let j = 0; j < 512; j++) A.set(i, j, j % 4 < 2 || (i + j) % 2 === 0 ? 1 : 0);
  for (let i = 0; i < 512; i += 2) for (let j = 2; j < 512; j += 4) A.set(i, j, 0);
  expect(marks(spy(A))).toHaveLength(256 * 256);
  expect(spy(A).length).toBeLessThan(400_000);
});

it('escapes the title, draws an empty matrix and checks its options', () => {
  const svg = spy(new DenseDoubleMatrix2D(0, 0), { title: '<a&b>' });
  expect(svg).toContain('&#60;a&#38;b&#62;');
  expect(svg).not.toMatch(/NaN|Infinity/);
  expect(() => spy(new DenseDoubleMatrix2D(1, 1), { resolution: 0 })).toThrow('`resolution`');
});
