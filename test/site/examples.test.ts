import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { LACKS_CHROMIUM } from '#test/chromium.js';
import { describe, expect, test } from 'vitest';
import { linksOf, outputOf, PAGES, ROOT, run, settled, useChromium } from './site.js';

/** Each linked program, with a page that links to it. */
const linked = new Map(
  PAGES.flatMap((page) =>
    linksOf(page)
      .filter((link) => link.includes('playground.html#code='))
      .map((link) => [new URLSearchParams(link.split('#')[1]).get('code'), page]),
  ),
);

test('an example in the manual has a link unless it needs Node or shared memory', () => {
  const examples = readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .flatMap((name) => [...readFileSync(join(ROOT, 'docs', name), 'utf8').matchAll(/^```[tj]s\n(.*?)^```$/gms)])
    .map((match) => match[1]);
  const needsMore = (code) => /'(node:\w+|colt-ts\/(node|native))'|new SharedArrayBuffer/.test(code);
  expect(examples.length).toBeGreaterThan(30);
  expect(examples.filter((code) => linked.has(code) === needsMore(code))).toEqual([]);
});

test('so has a whole program', () => {
  const folder = join(ROOT, 'docs/examples');
  const hasLink = (name) => linked.has(readFileSync(join(folder, name), 'utf8'));
  expect(readdirSync(folder).filter(hasLink)).toEqual(['heat-flow.mjs', 'main-job.mjs']);
});

describe.skipIf(LACKS_CHROMIUM)('"Open in playground"', () => {
  const open = useChromium();

  test.each(['documents/Views.html', 'functions/colt-ts_io.parseMatrix.html'])('leads there from %s', async (path) => {
    const page = await open(path);
    await page.getByText('Open in playground').first().click();
    await page.waitForURL(/playground\.html/);
    await page.waitForSelector('.cm-content');
    await settled(page);
    expect((await outputOf(page)).state).toBe('done');
  });

  test('runs every linked example, and shows its results', { timeout: 900_000 }, async () => {
    const page = await open('playground.html');
    const problems = [];
    for (const [code, place] of linked) {
      const { state, entries, failure } = await run(page, code);
      if (state !== 'done' || entries.length < code.split('// =>').length - 1) problems.push({ place, code, failure });
    }
    expect(problems).toEqual([]);
    expect(linked.size).toBeGreaterThan(80);
  });
});
