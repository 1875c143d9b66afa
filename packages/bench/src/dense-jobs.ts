// The four basic dense jobs, as each library spells them. Operands are built before the clock starts.
import { Algebra, DenseDoubleMatrix1D, DenseDoubleMatrix2D } from 'colt-ts';
import * as math from 'mathjs';
import * as ml from 'ml-matrix';
import * as np from 'numpy-ts';
import { randomCells } from './harness.js';

export const JOBS = ['mult', 'det', 'solve', 'inverse'] as const;
export type Job = (typeof JOBS)[number];

/** `run` is what is timed; `values` does the same and gives the cells, for checking. */
export interface Timed {
  run: () => unknown;
  values: () => ArrayLike<number>;
}

export interface Problem {
  A: DenseDoubleMatrix2D;
  B: DenseDoubleMatrix2D;
  b: DenseDoubleMatrix1D;
}

/** Random operands, scaled so that the determinant stays in range at every order. */
export function denseProblem(n: number): Problem {
  const square = (seed: number): DenseDoubleMatrix2D => {
    const cells = randomCells(n * n, seed).map((cell) => cell * Math.sqrt((3 * Math.E) / n));
    return DenseDoubleMatrix2D.wrap(cells, n, n);
  };
  return { A: square(1), B: square(2), b: DenseDoubleMatrix1D.wrap(randomCells(n, 3)) };
}

function timed<Result>(run: () => Result, read: (result: Result) => ArrayLike<number>): Timed {
  return { run, values: () => read(run()) };
}

const scalar = (run: () => number): Timed => timed(run, (value) => [value]);

export function coltJobs({ A, B, b }: Problem): Record<Job, Timed> {
  const algebra = Algebra.DEFAULT;
  return {
    mult: timed(
      () => algebra.mult(A, B),
      (C) => C.toArray().flat(),
    ),
    det: scalar(() => algebra.det(A)),
    solve: timed(
      () => algebra.solve(A, b),
      (x) => x.toArray(),
    ),
    inverse: timed(
      () => algebra.inverse(A),
      (X) => X.toArray().flat(),
    ),
  };
}

// With its default heap numpy-ts runs out at these sizes, and falls back to slower code.
np.configureWasm({ maxMemory: 2 ** 30 });

export const toNumpy = (A: DenseDoubleMatrix2D): np.NDArray => np.array(A.toArray());

/** numpy-ts keeps results in WebAssembly memory until they are disposed of. */
export function disposing(run: () => { dispose(): void; toArray(): unknown }): Timed {
  return {
    run: () => run().dispose(),
    values: () => {
      const result = run();
      const values = (result.toArray() as number[][]).flat();
      result.dispose();
      return values;
    },
  };
}

/** Beyond these orders a peer takes many seconds, and is far behind another. */
export const LARGEST_ORDER: Record<string, number> = { 'numpy-ts': 2048, 'ml-matrix': 256, mathjs: 128 };

export const PEERS: Record<string, (problem: Problem) => Record<Job, Timed>> = {
  'numpy-ts': (problem) => {
    const [A, B, b] = [toNumpy(problem.A), toNumpy(problem.B), np.array(problem.b.toArray())];
    return {
      mult: disposing(() => np.matmul(A, B)),
      det: scalar(() => np.linalg.det(A) as number),
      solve: disposing(() => np.linalg.solve(A, b)),
      inverse: disposing(() => np.linalg.inv(A)),
    };
  },
  'ml-matrix': (problem) => {
    const [A, B] = [problem.A, problem.B].map((M) => new ml.Matrix(M.toArray()));
    const b = ml.Matrix.columnVector(problem.b.toArray());
    const cells = (M: ml.Matrix): number[] => M.to1DArray();
    return {
      mult: timed(() => A.mmul(B), cells),
      det: scalar(() => new ml.LuDecomposition(A).determinant),
      solve: timed(() => ml.solve(A, b), cells),
      inverse: timed(() => ml.inverse(A), cells),
    };
  },
  mathjs: (problem) => {
    const [A, B] = [problem.A, problem.B].map((M) => math.matrix(M.toArray()));
    const b = math.matrix(problem.b.toArray());
    const cells = (M: math.Matrix): number[] => (M.toArray() as number[][]).flat();
    return {
      mult: timed(() => math.multiply(A, B), cells),
      det: scalar(() => math.det(A)),
      solve: timed(() => math.lusolve(A, b), cells),
      inverse: timed(() => math.inv(A), cells),
    };
  },
};
