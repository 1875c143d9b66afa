import { addFile, evaluate, node, PROJECT } from '#test/user-project.js';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';

const pretendCores = (count) => `process.getBuiltinModule('node:os').availableParallelism = () => ${count};`;
/** Makes these the only files of /proc and /sys. */
const pretendFiles = (files) => `{
  const fs = process.getBuiltinModule('node:fs'), { readFileSync } = fs, files = ${JSON.stringify(files)};
  const { normalize } = process.getBuiltinModule('node:path').posix;
  fs.readFileSync = (path, ...rest) =>
    /^.(proc|sys)/.test(path) ? files[normalize(path)].toString() : readFileSync(path, ...rest);
}`;

/** Counts the workers started and the products that they run. `inTask` runs in a worker before each product. */
const watchWorkers = (inTask = '', cores = 64, files = {}) => `
  ${pretendCores(cores)} ${pretendFiles(files)}
  const host = process.getBuiltinModule('node:worker_threads');
  const counts = new Int32Array(new SharedArrayBuffer(8));
  host.Worker = class extends host.Worker {
    constructor(source, options) {
      counts[0]++;
      const spy = \`{
        const { counts } = process.getBuiltinModule('node:worker_threads').workerData, { Instance } = WebAssembly;
        WebAssembly.Instance = function (...parameters) {
          const { exports } = new Instance(...parameters);
          const gemm = (...numbers) => { Atomics.add(counts, 1, 1); ${inTask}; exports.gemm(...numbers); };
          return { exports: { ...exports, gemm } };
        };
      }\`;
      super(spy + source, { ...options, workerData: { ...options.workerData, counts } });
    }
  };
  const algebra = colt.Algebra.DEFAULT;
  const A = colt.DoubleFactory2D.dense.random(601, 601, 1);
  const useThreads = (count) => colt.ConcurrencyUtils.setNumberOfThreads(count);
  const untilAWorkerHelps = () => { for (let i = 0; counts[1] === 0 && i < 500; i++) A.zMult(A); };
`;

test('workers share the work, give the same bits for any count, and let the process end', () => {
  const runs = evaluate(`${watchWorkers()}
    import { createHash } from 'node:crypto';
    const S = A.copy().assign(A.viewDice(), colt.Functions.plus);
    for (let i = 0; i < 601; i++) S.set(i, i, 999);
    print([1, 2, 5].map((threads) => {
      useThreads(threads);
      counts[1] = 0;
      for (let i = 0; counts[0] < threads - 1 && i < 50; i++) A.zMult(A);
      if (threads > 1) untilAWorkerHelps();
      const results = [A.zMult(A.viewDice()), algebra.inverse(A), algebra.chol(S).getL(), algebra.qr(A).getQ()];
      const hash = results.reduce((sum, result) => sum.update(result.elements()), createHash('sha1'));
      return [hash.digest('hex'), counts[0], counts[1] > 0];
    }));`);
  const [[bits]] = runs;
  expect(runs).toEqual([
    [bits, 0, false],
    [bits, 1, true],
    [bits, 4, true],
  ]);
});

test('workers start only as the work earns them, and never outnumber the cores', () => {
  const source = `useThreads(64); print([1, 8, 2].map((products) => { while (products--) A.zMult(A); return counts[0]; }));`;
  expect(evaluate(watchWorkers() + source)).toEqual([1, 1, 2]);
  expect(evaluate(watchWorkers('', 2) + source)).toEqual([1, 1, 1]);
});

test.each([
  [64, '0::/\n', { 'cpu.max': 'max 100000\n' }],
  [2, '0::/\n', { 'cpu.max': '150000 100000\n' }],
  [1, '0::/\n', { 'cpu.max': '20000 100000\n' }],
  [3, '0::/a.slice/b.scope\n', { 'a.slice/cpu.max': '300000 100000\n', 'a.slice/b.scope/cpu.max': '800000 100000\n' }],
  [64, '1:cpu:/\n0::/\n', { 'cpu/cpu.cfs_quota_us': '-1\n', 'cpu/cpu.cfs_period_us': '100000\n' }],
  [
    4,
    '3:cpuset:/x\n2:cpu,cpuacct:/docker/1f\n0::/\n',
    { 'cpu/cpu.cfs_quota_us': '200000\n', 'cpu/cpu.cfs_period_us': '50000\n' },
  ],
])('%i of 64 cores are used in the control groups %j with %j', (expected, groups, limits) => {
  const files = Object.fromEntries(Object.entries(limits).map(([path, text]) => [`/sys/fs/cgroup/${path}`, text]));
  const host = pretendCores(64) + pretendFiles({ ...files, '/proc/self/cgroup': groups });
  expect(evaluate(`${host} print(colt.ConcurrencyUtils.getNumberOfThreads());`, [], { COLT_NUM_THREADS: '' })).toBe(
    expected,
  );
});

test('workers end when jobs stop, though the global timers are fake, and return with the jobs', () => {
  const source = `${watchWorkers()}
    const alive = setInterval(() => {}, 1000);
    globalThis.setTimeout = () => {};
    useThreads(2);
    const started = new Promise((resolve) => process.once('worker', resolve));
    untilAWorkerHelps();
    const worker = await started;
    await new Promise((resolve) => worker.once('exit', resolve));
    counts[1] = 0;
    untilAWorkerHelps();
    clearInterval(alive);
    print([counts[0], counts[1] > 0]);`;
  expect(evaluate(source)).toEqual([2, true]);
});

test('small jobs and SeqBlas start no worker', () => {
  const source = `${watchWorkers()}
    useThreads(2);
    const small = A.viewPart(0, 0, 100, 100);
    for (let i = 0; i < 200; i++) algebra.inverse(small.zMult(small));
    colt.SeqBlas.seqBlas.dgemm(false, false, 1, A, A, 0, A.like());
    const before = counts[0];
    colt.SmpBlas.smpBlas.dgemm(false, false, 1, A, A, 0, A.like());
    print([before, counts[0]]);`;
  expect(evaluate(source)).toEqual([0, 1]);
});

test('the environment sets the number of threads', () => {
  const source = 'print(colt.ConcurrencyUtils.getNumberOfThreads());';
  expect(evaluate(source, [], { COLT_NUM_THREADS: '3' })).toBe(3);
  expect(() => evaluate(source, [], { COLT_NUM_THREADS: 'many' })).toThrow(/COLT_NUM_THREADS must be/);
});

test.each(['process.exit(1)', 'throw new Error()'])(
  'a worker that dies by %s gives an error, then one thread serves',
  (death) => {
    const source = `${watchWorkers(death)}
    useThreads(1);
    const expected = A.zMult(A).zSum();
    useThreads(2);
    try { untilAWorkerHelps(); } catch (error) { print([error.name, A.zMult(A).zSum() === expected]); }`;
    expect(evaluate(source)).toEqual(['ArithmeticError', true]);
  },
);

const PRODUCT = `
  colt.ConcurrencyUtils.setNumberOfThreads(2);
  const ones = new colt.DenseDoubleMatrix2D(800, 800).assign(1);
  const sum = ones.zMult(ones).zSum();`;

test.each([
  ['throws', 'constructor() { throw new Error(); }'],
  ['never runs', 'on() { return this; } unref() {} postMessage() {} terminate() {}'],
])('where starting a worker %s, the job runs on one thread', (_, body) => {
  expect(
    evaluate(`process.getBuiltinModule('node:worker_threads').Worker = class { ${body} }; ${PRODUCT} print(sum);`),
  ).toBe(800 ** 3);
});

test("it works minified into one file, inside a user's own worker", () => {
  const contents = `
    import * as colt from 'colt-ts';
    import { isMainThread, Worker } from 'node:worker_threads';
    if (isMainThread) new Worker(new URL(import.meta.url));
    else { ${watchWorkers()} ${PRODUCT} untilAWorkerHelps(); console.log(sum, counts[1] > 0); }`;
  const options = { bundle: true, minify: true, platform: 'node', format: 'esm', write: false };
  const [{ text }] = buildSync({ stdin: { contents, resolveDir: PROJECT }, ...options }).outputFiles;
  expect(node([addFile('bundled.mjs', text)])).toBe(`${800 ** 3} true`);
});
