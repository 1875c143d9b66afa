import { existsSync } from 'node:fs';
import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { LACKS_CHROMIUM } from '#test/chromium.js';
import { describe, expect, test } from 'vitest';
import { linksOf, PAGES, read, settled, SITE, urlOf, useChromium } from './site.js';

test('every link leads to a file of the site, and to an anchor that it has', () => {
  const anchors = new Map(
    PAGES.map((page) => [page, new Set([...read(page).matchAll(/ id="([^"]*)"/g)].map((match) => match[1]))]),
  );
  const isBroken = (url) => {
    if (url.protocol !== 'file:') return false;
    const path = relative(SITE, fileURLToPath(url));
    if (!anchors.has(path)) return path.startsWith('..') || !existsSync(url);
    return !/^(#code=|$)/.test(url.hash) && !anchors.get(path).has(decodeURIComponent(url.hash.slice(1)));
  };
  const links = PAGES.flatMap((page) => [...new Set(linksOf(page))].map((link) => [page, link]));
  expect(links.length).toBeGreaterThan(10 * PAGES.length);
  expect(links.filter(([page, link]) => isBroken(new URL(link, urlOf(page))))).toEqual([]);
});

test('every export has a category, also under a second name', () => {
  const modules = PAGES.filter((page) => page.startsWith('modules/'));
  expect(read('modules/colt-ts.html')).toContain('data-key="section-Sparse storage"');
  expect(modules.filter((page) => read(page).includes('data-key="section-Other"'))).toEqual([]);
});

test('the licences of what the site bundles are in it', () => {
  const names = ['@codemirror/view', '@observablehq/plot', 'd3-scale', 'sucrase', 'acorn', 'typedoc', 'lunr'];
  const text = read('licences.txt');
  expect(names.filter((name) => !new RegExp(`^${name} \\d`, 'm').test(text))).toEqual([]);
  expect(text).toMatch(/Papa Parse.*fflate/s);
});

describe.skipIf(LACKS_CHROMIUM)('in Chromium', () => {
  const open = useChromium();

  test('no page overflows a phone, throws, or asks the network for anything', { timeout: 900_000 }, async () => {
    const page = await open('index.html', { viewport: { width: 360, height: 740 } });
    const overflowing = [];
    for (const path of PAGES) {
      await page.goto(urlOf(path));
      const excess = async () => {
        // TypeDoc hides a page until its script has run.
        await page.waitForFunction(() => document.body.offsetWidth > 0);
        await settled(page);
        return page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth);
      };
      if ((await excess()) > 0) overflowing.push(path);
    }
    expect(overflowing).toEqual([]);
  });

  test('one theme holds for the home page and the manual', async () => {
    const page = await open('index.html', { colorScheme: 'light' });
    const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    const light = await background();
    await page.selectOption('#tsd-theme', 'dark');
    const dark = await background();
    expect(dark).not.toBe(light);
    for (const path of ['documents/Views.html', 'playground.html']) {
      await page.goto(urlOf(path));
      expect(await background()).toBe(dark);
    }
  });

  test('the home page searches the API', async () => {
    const page = await open('index.html');
    await page.click('#tsd-search-trigger');
    await expect
      .poll(
        async () => {
          await page.fill('#tsd-search-input', 'truncatedSvd');
          return page.locator('#tsd-search-results a').count();
        },
        { interval: 1000 },
      )
      .toBeGreaterThan(0);
  });
});
