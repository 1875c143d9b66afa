import { spawnSync } from 'node:child_process';
import type { DenseDComplexMatrix2D, DenseDoubleMatrix2D } from 'colt-ts';
import { checkClose, formatSeconds, race, report } from './harness.js';

/** Runs a Python program on one thread, and returns the JSON that it prints. If it fails, prints a row that says why. */
export function runPython<Result>(
  job: string,
  seconds: number,
  program: string,
  parameters: string[],
  input?: Uint8Array,
): Result | undefined {
  const env = { ...process.env, OPENBLAS_NUM_THREADS: '1', OMP_NUM_THREADS: '1' };
  const run = spawnSync('python3', ['-c', program, ...parameters], { encoding: 'utf8', env, input });
  if (run.status === 0) return JSON.parse(run.stdout) as Result;
  const reason = run.stderr?.trim().split('\n').at(-1) || run.error?.message;
  console.log(`| ${job} | ${formatSeconds(seconds)} | Python | SKIPPED: ${reason} | | |`);
  return undefined;
}

/** Times `job` beside a NumPy expression of the same matrix `A`. The job's first result must equal the expression. */
export function besidePython(
  name: string,
  job: () => [ArrayLike<number>, ...unknown[]],
  A: DenseDoubleMatrix2D | DenseDComplexMatrix2D,
  expression: string,
  goal?: number,
): void {
  const cells = A.copy().elements();
  const type = cells.length > A.size() ? 'complex' : 'float';
  const program = `
import json, sys, timeit
import numpy as np
A = np.frombuffer(sys.stdin.buffer.read(), ${type}).reshape(${A.rows()}, ${A.columns()})
job = lambda: ${expression}
print(json.dumps([sorted(timeit.repeat(job, number=1, repeat=5))[2], job().tolist()]))`;
  const [seconds] = race(job);
  const peer = runPython<[number, number[]]>(name, seconds, program, [], new Uint8Array(cells.buffer));
  if (!peer) return;
  checkClose(name, job()[0], peer[1]);
  report(name, seconds, 'NumPy', peer[0], goal);
}
