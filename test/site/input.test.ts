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
    await expect.poll(() => failureOf(page)).toContain('"Problem.A"');
    await page.fill('#variable', 'Z');
    await page.selectOption('#type', 'complex');
    await expect.poll(() => labelled(page)).toMatchObject({ Determinant: expect.stringMatching(/^\[ -?0, -6 \]$/) });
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
