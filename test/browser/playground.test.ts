import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { LACKS_CHROMIUM, launchChromium } from '#test/chromium.js';
import { node, PROJECT, ROOT } from '#test/user-project.js';
import { expect, onTestFinished, test } from 'vitest';

test.skipIf(LACKS_CHROMIUM)('the playground shows typed and dropped matrices, and errors', async () => {
  node([join(ROOT, 'docs/site/build-playground.mjs'), 'playground']);
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(pathToFileURL(join(PROJECT, 'playground/index.html')).href);
  await page.fill('#input', '2 1\n4 4');
  const texts = await Promise.all(['#determinant', '#P', '#L', '#U'].map((id) => page.textContent(id)));
  expect(texts).toEqual(['4', '0  1\n1  0', '  1  0\n0.5  1', '4   4\n0  -1']);
  expect(await page.textContent('#condition')).toMatch(/^12 /);
  await expect.poll(() => page.$eval('#pattern', (image) => image.naturalWidth)).toBeGreaterThan(0);

  await page.fill('#input', '1 2\n3 4O');
  expect([await page.textContent('#error'), await page.isVisible('#L')]).toEqual([
    expect.stringContaining('line 2'),
    false,
  ]);

  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(
      new File(['%%MatrixMarket matrix coordinate real general\n2 2 2\n1 1 3e200\n2 2 -1e200\n'], 'a.mtx'),
    );
    document.dispatchEvent(new DragEvent('drop', { dataTransfer }));
  });
  await expect.poll(() => page.textContent('#determinant')).toBe('-3e+400');
  expect(await page.isVisible('#error')).toBe(false);

  await page.setInputFiles('#file', join(ROOT, 'packages/io/test/fixtures/octave/v7.mat'));
  await expect.poll(() => page.textContent('#error')).toContain('"Problem.A"');
  await page.fill('#variable', 'Z');
  await page.selectOption('#type', 'complex');
  await expect.poll(() => page.textContent('#determinant')).toBe('0-6i');
});
