// The script of the suite `hosts` in Chromium. It runs in the page, and then in a worker of the page.
import { ConcurrencyUtils, DoubleFactory2D } from 'colt-ts';
import { checkClose, secondsPerCall } from './harness.js';

const ROUNDS = 5;
/** A browser starts a worker only while its parent is idle. */
const pause = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, 200));

/** The seconds of a product of order n in each round: on two threads, and on one. */
export async function timeProducts(n: number): Promise<number[][]> {
  const A = DoubleFactory2D.dense.random(n, n, 1);
  const products = [A.like(), A.like()];
  const rounds = [];
  // The first round warms up.
  for (let round = 0; round <= ROUNDS; round++) {
    const seconds = [];
    for (const [k, threads] of [2, 1].entries()) {
      ConcurrencyUtils.setNumberOfThreads(threads);
      await pause();
      seconds.push(secondsPerCall(() => A.zMult(A, products[k])));
    }
    rounds.push(seconds);
  }
  const [two, one] = products.map((C) => C.elements() as Float64Array);
  checkClose('mult', two, one, 0);
  return rounds.slice(1);
}
