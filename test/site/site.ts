// The built site, as files and as pages in Chromium.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { launchChromium } from '#test/chromium.js';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const SITE = join(ROOT, 'site');
export const PAGES = readdirSync(SITE, { recursive: true }).filter((name) => name.endsWith('.html'));

export const read = (path) => readFileSync(join(SITE, path), 'utf8');
export const urlOf = (path) => new URL(path, pathToFileURL(`${SITE}/`)).href;

/** The values of a page's `href` and `src` attributes. */
export const linksOf = (path) =>
  [...read(path).matchAll(/<[a-z]+ (?:[^<>]* )?(?:href|src)="([^"]*)"/g)].map(([, link]) =>
    link.replaceAll('&amp;', '&'),
  );

/** Gives a function that opens a page. The test then fails if the page throws, or asks the network for anything. */
export function useChromium() {
  let browser;
  beforeAll(async () => void (browser = await launchChromium()));
  afterAll(() => browser?.close());
  return async (path, options = {}) => {
    const context = await browser.newContext({ offline: true, ...options });
    const problems = [];
    context.on('weberror', (error) => problems.push(error.error()));
    context.on('request', (request) => /^(file|blob|data):/.test(request.url()) || problems.push(request.url()));
    onTestFinished(async () => {
      await context.close();
      expect(problems).toEqual([]);
    });
    const page = await context.newPage();
    await page.goto(urlOf(path));
    return page;
  };
}

/** Waits until every program on the page has ended. */
export const settled = (page) =>
  page.waitForFunction(
    () =>
      [...document.querySelectorAll('.output')].every(({ dataset }) => dataset.state && dataset.state !== 'running'),
    null,
    { timeout: 100_000 },
  );

/** What a panel shows: each entry as its label and its parts, a table being its rows of texts. */
export const outputOf = (page, panel = '.output') =>
  page.$eval(panel, (output) => {
    const texts = (nodes) => [...nodes].map(({ textContent }) => textContent);
    const entries = [...output.querySelectorAll('.entry')].map((entry) =>
      [...entry.querySelectorAll('.label, samp, table, canvas')].map((part) =>
        part.rows ? [...part.rows].map(({ cells }) => texts(cells)) : (part.ariaLabel ?? part.textContent),
      ),
    );
    return { state: output.dataset.state, entries, failure: output.querySelector('.failure')?.textContent };
  });

/** Opens a program in the playground that `page` shows, as a link does, and leaves it running. */
export const start = (page, code) =>
  page.evaluate(
    (fragment) =>
      new Promise((resolve) => {
        addEventListener('hashchange', () => resolve(), { once: true });
        location.hash = fragment;
      }),
    `#${new URLSearchParams({ code })}`,
  );

export async function run(page, code) {
  await start(page, code);
  await settled(page);
  return outputOf(page);
}
