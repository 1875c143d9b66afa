import { DenseDoubleMatrix2D } from '@colt-ts/matrix';
import { expect, test } from 'vitest';
import { readMatrix } from '../src/basics/arguments.js';
import { isSymmetric } from '../src/basics/compressed.js';

test('exact symmetry is recognized in every 3 x 3 matrix of 0, 1 and 2', () => {
  const misjudged = Array.from({ length: 3 ** 9 }, (_, code) =>
    [0, 1, 2].map((i) => [0, 1, 2].map((j) => Math.floor(code / 3 ** (3 * i + j)) % 3)),
  ).filter(
    (rows) =>
      isSymmetric(readMatrix('test', new DenseDoubleMatrix2D(rows))) !==
      rows.every((row, i) => row.every((cell, j) => cell === rows[j][i])),
  );
  expect(misjudged).toEqual([]);
});
