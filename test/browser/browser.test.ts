import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { LACKS_CHROMIUM, launchChromium } from '#test/chromium.js';
import { addFile, node, PROJECT, ROOT } from '#test/user-project.js';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript' };
const ISOLATED = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };
const HEADERS = {
  strict: { 'Content-Security-Policy': "default-src 'self'" },
  isolated: ISOLATED,
  noWorkers: { ...ISOLATED, 'Content-Security-Policy': "worker-src 'self'" },
  trustedTypes: { ...ISOLATED, 'Content-Security-Policy': "require-trusted-types-for 'script'" },
};

/** A module that computes on matrices large enough for the blocked kernels and the cloned loops, and reports. */
const job = (core, io, report) => `
  import { Algebra, ConcurrencyUtils, DenseDoubleMatrix2D, Functions as F, getBackend } from '${core}';
  import { parseMatrix } from '${io}';
  ConcurrencyUtils.setNumberOfThreads(4);
  const n = 400;
  const A = new DenseDoubleMatrix2D(n, n).assign((x) => x + 1);
  for (let i = 0; i < n; i++) A.set(i, i, 2);
  ${report}({
    backend: getBackend(),
    headline: Algebra.DEFAULT.det(parseMatrix('249,66,68\\n104,214,108\\n144,146,293')),
    det: Algebra.DEFAULT.det(A),
    norm: Algebra.DEFAULT.norm2(A),
    sum: A.zMult(A).aggregate(F.plus, F.abs),
  });`;
const expected = (backend) => ({
  backend,
  headline: 9638870,
  det: expect.closeTo(401, 8),
  norm: expect.closeTo(401, 9),
  sum: 400 * 401 ** 2,
});

/**
 * A module that multiplies until a worker has helped, and again after the workers have rested. It learns of their help
 * by counting the cells that its own thread computes.
 */
const threadedJob = (core, report, attempts) => `
  import { ConcurrencyUtils, DoubleFactory2D } from '${core}';
  let [started, ended, ownCells] = [0, 0, 0];
  Object.defineProperty(navigator, 'hardwareConcurrency', { value: 2 });
  self.Worker = class extends Worker {
    constructor(url) { super(url); started++; }
    terminate() { super.terminate(); ended++; }
  };
  const { Instance } = WebAssembly;
  WebAssembly.Instance = function (...parameters) {
    const { exports } = new Instance(...parameters);
    return { exports: { ...exports, gemm: (m, n, ...rest) => { ownCells += m * n; exports.gemm(m, n, ...rest); } } };
  };
  const pause = () => new Promise((resolve) => setTimeout(resolve, 20));
  const A = DoubleFactory2D.dense.random(500, 500, 1);
  const threads = ConcurrencyUtils.getNumberOfThreads();
  const alone = A.zMult(A).elements();
  let same = true;
  async function isHelped() {
    for (let i = 0; i < ${attempts}; i++, await pause()) {
      ownCells = 0;
      same &&= A.zMult(A).elements().every((cell, k) => cell === alone[k]);
      if (ownCells < A.size()) return true;
    }
    return false;
  }
  const helped = [await isHelped()];
  if (helped[0]) {
    while (ended === 0) await pause();
    helped.push(await isHelped());
  }
  ${report}({ threads, helped, same, started });`;

const DIST = ['index', 'io'].map((name) => `/node_modules/colt-ts/dist/${name}.js`);
const SHOW = '((result) => (document.title = JSON.stringify(result)))';
const html = (script) => `<!doctype html><script type="module" src="${script}"></script>`;

describe.skipIf(LACKS_CHROMIUM)('in Chromium', () => {
  let browser;
  const server = createServer((request, response) => {
    const { pathname, search } = new URL(request.url, 'http://localhost');
    const path = join(PROJECT, pathname.startsWith('/assets/') ? 'vite/dist' : '', pathname);
    if (!existsSync(path)) return response.writeHead(404).end();
    response
      .writeHead(200, { 'Content-Type': TYPES[extname(path)], ...HEADERS[search.slice(1)] })
      .end(readFileSync(path));
  });

  beforeAll(async () => {
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    browser = await launchChromium();
    addFile('plain.js', job(...DIST, SHOW));
    addFile('plain.html', html('plain.js'));
  });

  afterAll(async () => {
    await browser?.close();
    server.close();
  });

  async function open(path) {
    const page = await browser.newPage();
    const failed = new Promise((_, reject) => page.on('pageerror', reject));
    await Promise.race([page.goto(`http://127.0.0.1:${server.address().port}/${path}`), failed]);
    return page;
  }

  async function resultOf(path) {
    const page = await open(path);
    const errors = [];
    page.on('pageerror', (error) => errors.push(error));
    await expect.poll(() => page.title(), { timeout: 30_000 }).toMatch(/^\{/);
    const result = JSON.parse(await page.title());
    await page.close();
    expect(errors).toEqual([]);
    return result;
  }

  test('from a plain module script', async () => {
    expect(await resultOf('plain.html')).toEqual(expected('wasm'));
  });

  test('on a page with shared memory, whose main thread must not wait', async () => {
    expect(await resultOf('plain.html?isolated')).toEqual(expected('wasm'));
  });

  test('under a policy that forbids eval and WebAssembly', async () => {
    expect(await resultOf('plain.html?strict')).toEqual(expected('js'));
  });

  test('in a Web Worker', async () => {
    addFile('worker.js', job(...DIST, 'postMessage'));
    addFile('starter.js', `new Worker('worker.js', { type: 'module' }).onmessage = ({ data }) => ${SHOW}(data);`);
    addFile('worker.html', html('starter.js'));
    expect(await resultOf('worker.html')).toEqual(expected('wasm'));
  });

  const HELPED = { threads: 2, helped: [true, true], same: true, started: 2 };

  test('an isolated page shares its jobs with workers, which give the same bits', async () => {
    addFile('threads.js', threadedJob(DIST[0], SHOW, 300));
    addFile('threads.html', html('threads.js'));
    expect(await resultOf('threads.html?isolated')).toEqual(HELPED);
  });

  test('so does its worker', async () => {
    addFile('inner.js', threadedJob(DIST[0], 'postMessage', 300));
    addFile('outer.js', `new Worker('inner.js?isolated', { type: 'module' }).onmessage = ({ data }) => ${SHOW}(data);`);
    addFile('outer.html', html('outer.js'));
    expect(await resultOf('outer.html?isolated')).toEqual(HELPED);
  });

  test.each([
    ['that is not isolated', '', { threads: 1, started: 0 }],
    ['whose policy forbids the workers', '?noWorkers', { threads: 2, started: 1 }],
    ['that requires Trusted Types', '?trustedTypes', { threads: 2, started: 0 }],
  ])('a page %s does its jobs alone', async (_, search, counts) => {
    addFile('alone.js', threadedJob(DIST[0], SHOW, 4));
    addFile('alone.html', html('alone.js'));
    expect(await resultOf(`alone.html${search}`)).toEqual({ ...counts, helped: [false], same: true });
  });

  test('setting the number of threads starts the workers before any job', async () => {
    addFile(
      'early.js',
      `import { ConcurrencyUtils } from '${DIST[0]}';
      let started = 0;
      Object.defineProperty(navigator, 'hardwareConcurrency', { value: 3 });
      self.Worker = class extends Worker { constructor(url) { super(url); started++; } };
      ConcurrencyUtils.setNumberOfThreads(8);
      ${SHOW}({ started });`,
    );
    addFile('early.html', html('early.js'));
    expect([await resultOf('early.html?isolated'), await resultOf('early.html')]).toEqual([
      { started: 2 },
      { started: 0 },
    ]);
  });

  test("the manual's recipe solves in a worker", async () => {
    for (const name of ['solve-page.js', 'solve-page-worker.js']) {
      addFile(`vite/${name}`, readFileSync(join(ROOT, 'docs/examples', name), 'utf8'));
    }
    addFile('vite/index.html', html('./solve-page.js'));
    node([join(ROOT, 'node_modules/vite/bin/vite.js'), 'build', 'vite']);
    const page = await open('vite/dist/index.html');
    await expect.poll(() => page.textContent('body'), { timeout: 30_000 }).toMatch(/x = 1,2\n.*singular/s);
  });

  test('from a Vite build with no settings', async () => {
    addFile('vite/main.js', job('colt-ts', 'colt-ts/io', SHOW));
    addFile('vite/index.html', html('./main.js'));
    expect(node([join(ROOT, 'node_modules/vite/bin/vite.js'), 'build', 'vite'])).not.toMatch(/externalized/);
    expect(await resultOf('vite/dist/index.html')).toEqual(expected('wasm'));
  });
});
