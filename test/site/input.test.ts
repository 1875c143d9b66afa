import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { LACKS_CHROMIUM } from '#test/chromium.js';
import { describe, expect, test } from 'vitest';
import { outputOf, ROOT, run, useChromium } from './site.js';

const fixture = (name) => join(ROOT, 'packages/io/test/fixtures', name);
const labelled = async (page) => Object.fromEntries((await outputOf(page)).entries);
const failureOf = async (page) => (await outputOf(page)).failure;

describe.skipIf(LACKS_CHROMIUM)("the visitor's matrix", () => {
  const open = useChromium();

  test('is factored as it is typed', async () => {
    const page = await open('playground.html');
    await page.fill('#matrix', '2 1\n4 4');
    await expect
      .poll(() => labelled(page))
      .toMatchObject({
        Determinant: '4',
        'Condition (1-norm estimate)': '12.00',
        'P, of P A = L U': [
          ['0', '1'],
          ['1', '0'],
        ],
        L: [
          ['1', '0'],
          ['0.5', '1'],
        ],
        U: [
          ['4', '4'],
          ['0', '-1'],
        ],
      });
    await page.fill('#matrix', '1 2\n3 4O');
    await expect.poll(() => failureOf(page)).toContain('in your matrix, line 2, column 3: "4O" is not a number');
  });

  test('stays text, as does the name of its file, and is refused with the place for an option', async () => {
    const page = await open('playground.html');
    const buffer = Buffer.from('1,<b>2</b>\n3,4\n');
    await page.setInputFiles('#file', { name: '<b>a.csv', mimeType: 'text/csv', buffer });
    await expect.poll(() => failureOf(page)).toMatch(/"<b>2<\/b>".*Options go in readInput\(\{ header: … \}\)/);
    expect(await page.getAttribute('#matrix', 'placeholder')).toBe('The matrix is in <b>a.csv');
    expect(await page.locator('main b').count()).toBe(0);
  });

  test.each([
    ['typed', (page) => page.fill('#matrix', '7 8\n9 1')],
    ['chosen', (page) => page.setInputFiles('#file', join(ROOT, 'docs/examples/houses.csv'))],
  ])('is still the one that is factored on coming back to the page, if %s', async (_, give) => {
    const page = await open('playground.html');
    const shape = () => page.locator('.shape').first().textContent();
    await expect.poll(shape).toBe('4 × 4');
    await give(page);
    await expect.poll(shape).not.toBe('4 × 4');
    const given = await shape();
    await page.getByRole('link', { name: 'Manual' }).click();
    await page.waitForURL(/documents/);
    await page.goBack();
    await expect.poll(shape).toBe(given);
  });

  test('can be dropped, even on the editor', async () => {
    const page = await open('playground.html');
    const code = await page.textContent('.cm-content');
    await page.$eval('.cm-content', (editor) => {
      const dataTransfer = new DataTransfer();
      const text = '%%MatrixMarket matrix coordinate real general\n2 2 2\n1 1 1e200\n2 2 -1e200\n';
      dataTransfer.items.add(new File([text], 'a.mtx'));
      editor.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    });
    await expect
      .poll(() => labelled(page))
      .toMatchObject({ Determinant: expect.stringMatching(/sign: -1, log10: (400|399\.9{9})/) });
    expect(await page.textContent('.cm-content')).toBe(code);
  });

  test('is chosen from a file by its variable and type', async () => {
    const page = await open('playground.html');
    await page.setInputFiles('#file', fixture('octave/v7.mat'));
    await expect.poll(() => failureOf(page)).toMatch(/"Problem.A".*Use "Variable"/);
    await page.fill('#variable', 'Z');
    await page.selectOption('#type', 'complex');
    await expect.poll(() => labelled(page)).toMatchObject({ Determinant: expect.stringMatching(/^\[ -?0, -6 \]$/) });
    await page.setInputFiles('#file', fixture('numpy/lone.npz'));
    expect(await page.inputValue('#variable')).toBe('');
  });

  test.each([
    ['numpy/cube.npy', 'double'],
    ['numpy/vector.npy', 'float'],
    ['numpy/lone.npz', 'double'],
    ['scipy/csr.npz', 'double'],
    ['scipy/coordinate-hermitian.mtx', 'complex'],
    ['scipy/real.rua', 'float'],
    ['json-v2/int-hash-2d.json', 'int'],
    ['json-v2/object-dense-2d.json', 'object'],
  ])('is read from %s, gzipped, as %s', async (name, type) => {
    const { parseMatrix } = await import('../../dist/io.js');
    const bytes = readFileSync(fixture(name));
    const page = await open('playground.html');
    await page.setInputFiles('#file', { name: 'a.gz', mimeType: 'application/gzip', buffer: gzipSync(bytes) });
    await page.selectOption('#type', type);
    await expect.poll(() => outputOf(page)).toMatchObject({ state: 'done' });
    const { entries } = await run(
      page,
      "import { readInput } from 'playground'; console.log(JSON.stringify(readInput()));",
    );
    expect(entries).toEqual([[JSON.stringify(parseMatrix(bytes, { type }))]]);
  });

  test('is shown when the program does not read it', async () => {
    const page = await open('playground.html#code=1');
    await page.fill('#matrix', '7,8;9,10');
    await expect
      .poll(() => labelled(page))
      .toEqual({
        1: '1',
        'Your matrix': [
          ['7', '8'],
          ['9', '10'],
        ],
      });
  });
});
