import { AbstractMatrix, type DoubleMatrix2D } from 'colt-ts';
import { Matrix } from 'ml-matrix';
import { checkClose, raceFor, randomCells, report } from '../harness.js';

/** A numpy-ts array, whose memory must be given back by hand. */
interface Disposable {
  dispose(): void;
  toArray(): unknown;
}

/** One job as the users of each library would write it. */
export interface Contest {
  name: string;
  colt(): unknown;
  peers: Partial<Record<'ml-matrix' | 'numeric.js' | 'numpy-ts', () => unknown>>;
}

/** These jobs are many and short. */
const SHARE_OF_TIME = 0.25;
let seed = 0;

export function randomRows(rows: number, columns = rows): number[][] {
  const cells = randomCells(rows * columns, ++seed);
  return Array.from({ length: rows }, (_, i) => Array.from(cells.subarray(i * columns, (i + 1) * columns)));
}

const isDisposable = (value: unknown): value is Disposable =>
  typeof value === 'object' && 'dispose' in (value as object);

function numbersIn(result: unknown): number[] {
  if (result instanceof Matrix) return result.to1DArray();
  const isArrayed = result instanceof AbstractMatrix || isDisposable(result);
  return [isArrayed ? (result as DoubleMatrix2D).toArray() : result].flat(2) as number[];
}

/** Checks every peer's result, reports the ratio to the fastest, and returns it. */
export function hold({ name, colt, peers }: Contest, goal?: number): number {
  const expected = numbersIn(colt());
  const jobs = Object.entries(peers).map(([peer, job]) => {
    const result = job();
    checkClose(`${name}, ${peer}`, expected, numbersIn(result), 1e-7);
    if (!isDisposable(result)) return job;
    result.dispose();
    return () => (job() as Disposable).dispose();
  });
  const [seconds, ...others] = raceFor(SHARE_OF_TIME, [colt, ...jobs]);
  const best = Math.min(...others);
  report(name, seconds, Object.keys(peers)[others.indexOf(best)], best, goal);
  return best / seconds;
}
