import { readFileSync } from 'node:fs';
import { describeBackends } from '#test/backends.js';
import { hasMatrices, MATRICES } from '#test/public-data.js';
import { Algebra, DenseDoubleMatrix2D } from 'colt-ts';
import { readCsv } from 'colt-ts/node';
import { expect, test } from 'vitest';

const SETS = [
  'norris',
  'pontius',
  'noint1',
  'noint2',
  'filip',
  'longley',
  ...[1, 2, 3, 4, 5].map((k) => `wampler${k}`),
];

describeBackends("NIST's certified regressions", () => {
  test.skipIf(!hasMatrices).each(SETS)("%s is at most one digit behind LAPACK's QR", (name) => {
    const { file, terms, coefficients, lapackQrDigits } = JSON.parse(
      readFileSync(`${MATRICES}/strd/certified.json`, 'utf8'),
    )[name];
    const { matrix, columnNames } = readCsv(`${MATRICES}/strd/${file}`);
    const termOf = (row, term) => {
      const [variable, power = 1] = term.split('^');
      return term === '1' ? 1 : row[columnNames.indexOf(variable)] ** Number(power);
    };
    const design = new DenseDoubleMatrix2D(matrix.toArray().map((row) => terms.map((term) => termOf(row, term))));
    const fitted = Algebra.DEFAULT.solve(design, matrix.viewColumn(0));
    const worst = Math.max(...coefficients.map((certified, i) => Math.abs(fitted.get(i) / certified - 1)));
    expect(-Math.log10(worst)).toBeGreaterThanOrEqual(lapackQrDigits - 1);
  });
});
