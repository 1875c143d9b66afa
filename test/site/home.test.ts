import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { LACKS_CHROMIUM } from '#test/chromium.js';
import { JSX } from 'typedoc';
import { describe, expect, test } from 'vitest';
import { parseReadme } from '../../docs/site/build/readme.js';
import { speedChart } from '../../docs/site/build/speed-chart.js';
import { outputOf, ROOT, settled, useChromium } from './site.js';

const README = readFileSync(join(ROOT, 'README.md'), 'utf8');

test.each([
  ['its section', README.replace('## Speed', '## Pace'), /a section "Speed"/],
  ['its columns', README.replace('| Ratio', '| Times'), /a table of Job, Peer and Ratio/],
  ['a ratio', README.replace(/\| [\d.]+x /, '| fast '), /a ratio such as 2.1x in: .*fast/],
])('the build fails when the speed table loses %s', (_, text, message) => {
  expect(() => parseReadme(text)).toThrow(message);
});

test('bars grow from 1 on a logarithmic scale, to the left for a loss', () => {
  const rows = [0.5, 1, 2, 8].map((ratio) => ({ job: '', peer: '', ratio, figure: '' }));
  const html = JSX.renderElement(speedChart(rows, (text) => text));
  const bars = [...html.matchAll(/left: ([\d.]+)%; width: ([\d.]+)%/g)].map((match) => match.slice(1).map(Number));
  expect(bars).toEqual([
    [0, 25],
    [25, 0],
    [25, 25],
    [25, 75],
  ]);
});

describe.skipIf(LACKS_CHROMIUM)('the home page', () => {
  const open = useChromium();

  test("runs the README's example, and has it and the install line in the first screen", async () => {
    const page = await open('index.html', { viewport: { width: 1280, height: 720 } });
    await settled(page);
    const stated = [...parseReadme(README).example.matchAll(/\/\/ => (.*)/g)].map((match) => JSON.parse(match[1]));
    const shown = (await outputOf(page)).entries.map(([, value]) => [value].flat(2).map(Number));
    expect(stated).not.toEqual([]);
    expect(shown).toEqual(stated.map((value) => [value].flat(2).map((number) => expect.closeTo(number, 5))));
    expect(await page.textContent('.install code')).toMatch(/^npm install \S+\s*$/);
    for (const part of ['.pitch', '.install', '.actions', '.output']) {
      const { y, height } = await page.locator(part).boundingBox();
      expect(y + height, part).toBeLessThanOrEqual(720);
    }
  });

  test("charts each of the README's ratios", async () => {
    const page = await open('index.html');
    const figures = [...README.matchAll(/\| ([\d.]+)x +\|$/gm)].map((match) => `${match[1]}×`);
    expect(figures.length).toBeGreaterThan(4);
    expect(await page.locator('.ratio').allTextContents()).toEqual(figures);
  });
});
