import { LACKS_CHROMIUM } from '#test/chromium.js';
import { describe, expect, test } from 'vitest';
import { outputOf, run, useChromium } from './site.js';

const [HEAT_MAP, SPARSITY] = ['Heat map', 'The pattern of non-zeros'];

/** The canvas, as rows of letters: warm, cool, not finite, or blank. */
const marksOf = (page) =>
  page.$eval('.output canvas', (canvas) => {
    const { data, width, height } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    const letter = ([red, , blue, alpha]) => (alpha === 0 ? '.' : red === blue ? '!' : red > blue ? 'w' : 'c');
    return Array.from({ length: height }, (_, i) =>
      Array.from({ length: width }, (_, j) => letter(data.subarray(4 * (i * width + j)))).join(''),
    );
  });

describe.skipIf(LACKS_CHROMIUM)('a matrix in the playground', () => {
  const open = useChromium();

  async function show(statements) {
    const page = await open('playground.html');
    const { entries, failure } = await run(page, `import * as colt from 'colt-ts';\n${statements}\nconsole.log(A);`);
    expect(failure).toBeUndefined();
    return { page, shown: entries[0][0], shape: await page.textContent('.shape') };
  }

  test.each([
    ['DenseDoubleMatrix1D([1 / 3, NaN, -Infinity])', 'vector of 3', [['0.333333', 'NaN', '-Infinity']]],
    ['DenseDoubleMatrix1D([1234567.8, 1234567, 999999.9])', 'vector of 3', [['1.23457e+6', '1234567', '1e+6']]],
    [
      'DenseObjectMatrix1D(1); A.set(0, A)',
      'vector of 1, object',
      [[expect.stringMatching(/^\[\w*DenseObjectMatrix1D\]$/)]],
    ],
    ['DenseDComplexMatrix2D([[1, 2, 0, -4]])', '1 × 2, complex', [['1+2i', '0-4i']]],
    ['SparseDComplexMatrix1D([0, 0, 3, 4])', 'vector of 2, complex, 1 non-zero', [['0+0i', '3+4i']]],
    ['DenseFloatMatrix2D([[0.1], [2]])', '2 × 1, float', [['0.1'], ['2']]],
    ['SparseIntMatrix3D([[[2147483647, 0]]])', '1 × 1 × 2, int, 1 non-zero', [['2147483647', '0']]],
    ["DenseObjectMatrix2D([['a', null, { b: 1 }]])", '1 × 3, object', [["'a'", 'null', '{ b: 1 }']]],
    ['DenseDoubleMatrix2D(0, 3)', '0 × 3', undefined],
    ['SparseDoubleMatrix3D(0, 2, 2)', '0 × 2 × 2, 0 non-zeros', undefined],
    ['DenseDoubleMatrix2D(13, 2)', '13 × 2', HEAT_MAP],
    ['DenseDoubleMatrix2D(20, 20).viewSelection([1, 0], null)', '2 × 20', HEAT_MAP],
    ['SparseObjectMatrix2D(20, 20)', '20 × 20, object, 0 non-zeros', SPARSITY],
    ['TridiagonalDoubleMatrix2D(1e6, 1e6)', '1,000,000 × 1,000,000, 0 non-zeros', SPARSITY],
    ['SparseDoubleMatrix1D(1e9)', 'vector of 1,000,000,000, 0 non-zeros', SPARSITY],
    ['SparseDoubleMatrix3D(1e5, 1e5, 1e5)', '100,000 × 100,000 × 100,000, 0 non-zeros', SPARSITY],
  ])('%s', async (made, shape, shown) => {
    expect(await show(`const A = new colt.${made};`)).toMatchObject({ shape, shown });
  });

  test('switches between its views', async () => {
    const { page } = await show('const A = new colt.DenseDoubleMatrix2D([[2, 0, -1], [NaN, Infinity, 1]]);');
    await page.getByLabel('Show as').selectOption('heat map');
    expect(await marksOf(page)).toEqual(['w.c', '!!w']);
    expect(await page.locator('.legend').allTextContents()).toEqual(['-12', 'NaN or infinite']);
    await page.getByLabel('Show as').selectOption('sparsity');
    expect(await marksOf(page)).toEqual(['c.c', 'ccc']);
  });

  test('switches between its slices', async () => {
    const { page } = await show('const A = colt.DoubleFactory3D.dense.ascending(3, 1, 2);');
    await page.getByLabel('Slice').selectOption('slice 2');
    expect((await outputOf(page)).entries).toEqual([[[['5', '6']]]]);
  });

  test('of 10¹² sparse cells shows each non-zero', async () => {
    const { page } = await show('const A = new colt.SparseDoubleMatrix2D(1e6, 1e6); A.set(999_999, 7, -1e-300);');
    const marks = await marksOf(page);
    expect([marks.join('').replaceAll('.', ''), marks.at(-1)[0]]).toEqual(['c', 'c']);
  });

  test('of 10¹² computed cells is sampled', async () => {
    const { page } = await show(`
      class Steps extends colt.DoubleMatrix2D {
        constructor() { super(1e6, 1e6); }
        getQuick(i, j) { return j < 5e5 ? 1 : -1; }
        setQuick() {}
      }
      const A = new Steps();`);
    expect(new Set(await marksOf(page))).toEqual(new Set(['w'.repeat(100) + 'c'.repeat(100)]));
    expect(await page.textContent('.note')).toMatch(/sample/);
  });
});
