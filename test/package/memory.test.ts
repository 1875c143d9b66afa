import { evaluate } from '#test/user-project.js';
import { expect, test } from 'vitest';

const MiB = 2 ** 20;

test('a synchronous loop of 10,000 products leaves memory flat', () => {
  const growth = evaluate(`
    const A = colt.DoubleFactory2D.dense.random(64, 64, 1);
    for (let i = 0; i < 3000; i++) A.zMult(A);
    const before = process.memoryUsage.rss();
    for (let i = 0; i < 10000; i++) A.zMult(A);
    print(process.memoryUsage.rss() - before);`);
  // The products themselves add up to 312 MiB.
  expect(growth).toBeLessThan(48 * MiB);
});

test('an LU in place needs one extra copy, which is given back when jobs stop', () => {
  const [peak, afterwards] = evaluate(
    `const A = colt.DoubleFactory2D.dense.random(2000, 2000, 1);
    const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
    gc();
    await pause(50);
    const before = process.memoryUsage.rss();
    new colt.LUDecompositionQuick().decompose(A);
    const peak = process.memoryUsage.rss() - before;
    for (let i = 0; i < 20 && process.memoryUsage.rss() - before > peak / 2; i++) await pause(250).then(() => gc());
    print([peak, process.memoryUsage.rss() - before, A.size()]);`,
    ['--expose-gc'],
    { COLT_NUM_THREADS: '1' },
  );
  const matrix = 8 * 2000 ** 2;
  expect(peak).toBeLessThan(1.5 * matrix);
  expect(afterwards).toBeLessThan(0.75 * matrix);
});

test('a synchronous loop of large threaded jobs does not pile up shared memory', () => {
  const growth = evaluate(
    `const A = colt.DoubleFactory2D.dense.random(4_000_000, 3, 1);
    const before = process.memoryUsage.rss();
    for (let i = 0; i < 10; i++) colt.Algebra.DEFAULT.rank(A);
    print(process.memoryUsage.rss() - before);`,
    [],
    { COLT_NUM_THREADS: '2' },
  );
  // Each job takes more than 90 MiB.
  expect(growth).toBeLessThan(600 * MiB);
});
