// assign and aggregate on doubles, beside hand-written loops.
import { DenseDoubleMatrix2D, type DoubleFunction, Functions as F } from 'colt-ts';
import { checkClose, heading, race, randomCells, report } from '../harness.js';

const N = 512;
const MEMBER_GOAL = 1 / 1.5;
const CALLBACK_GOAL = 1 / 3;
const y = randomCells(N * N, 2);
const B = DenseDoubleMatrix2D.wrap(y, N, N);

/** Times one job on a matrix and on a bare array. Both start from the same cells, and must agree after one call. */
function compare(
  job: string,
  goal: number | undefined,
  ours: (A: DenseDoubleMatrix2D) => unknown,
  byHand: (x: Float64Array) => unknown,
): void {
  const x = randomCells(N * N, 1);
  const A = DenseDoubleMatrix2D.wrap(x.slice(), N, N);
  const [got, expected] = [ours(A), byHand(x)];
  checkClose(job, A.elements(), x, 0);
  if (typeof expected === 'number') checkClose(job, [Number(got)], [expected], 0);
  const [seconds, handSeconds] = race(
    () => ours(A),
    () => byHand(x),
  );
  report(job, seconds, 'hand-written loop', handSeconds, goal);
}

/** A loop shared by all callbacks is ten times slower once it has met a few, so the library meets many first. */
function meetManyCallbacks(): void {
  const callbacks: DoubleFunction[] = [
    ...[F.abs, F.sqrt, F.square, F.neg, F.floor, F.sin, F.plus(1), F.div(3), F.max(0), F.chain(F.abs, F.neg)],
    (a) => a + 1,
    (a) => a * a,
    (a) => 1 - a,
    (a) => a / 7,
    (a) => Math.abs(a) + 2,
    (a) => (a > 0 ? a : 0),
    (a) => 3 * a - 1,
    (a) => Math.min(a, 5),
  ];
  for (const A of [new DenseDoubleMatrix2D(4, 4), new DenseDoubleMatrix2D(N, N)]) {
    for (const f of callbacks) for (let round = 0; round < 3; round++) A.assign(f).aggregate(F.max, f);
    for (const f of [F.plus, F.minus, F.mult, F.max, F.min, F.plusAbs]) A.assign(A, f);
  }
}

meetManyCallbacks();
heading(`assign and aggregate on ${N} x ${N} cells, after many other callbacks`);
const negate = (x: Float64Array): void => {
  for (let i = 0; i < x.length; i++) x[i] = x[i] * -1;
};
compare('assign(F.mult(c))', MEMBER_GOAL, (A) => A.assign(F.mult(-1)), negate);
compare('viewDice().assign(F.mult(c))', MEMBER_GOAL, (A) => A.viewDice().assign(F.mult(-1)), negate);
compare(
  'assign(F.abs)',
  MEMBER_GOAL,
  (A) => A.assign(F.abs),
  (x) => {
    for (let i = 0; i < x.length; i++) x[i] = Math.abs(x[i]);
  },
);
compare(
  'assign(F.chain(F.abs, F.minus(c)))',
  MEMBER_GOAL,
  (A) => A.assign(F.chain(F.abs, F.minus(0.5))),
  (x) => {
    for (let i = 0; i < x.length; i++) x[i] = Math.abs(x[i] - 0.5);
  },
);
let [ourScale, handScale] = [1, 1];
compare(
  'assign(F.chain(F.neg, F.div(c))), another c each time',
  undefined,
  (A) => A.assign(F.chain(F.neg, F.div((ourScale += 1e-9)))),
  (x) => {
    const c = (handScale += 1e-9);
    for (let i = 0; i < x.length; i++) x[i] = -(x[i] / c);
  },
);
compare(
  'assign(B, F.plus)',
  MEMBER_GOAL,
  (A) => A.assign(B, F.plus),
  (x) => {
    for (let i = 0; i < x.length; i++) x[i] += y[i];
  },
);
compare(
  'assign(B, F.plusMult(c))',
  MEMBER_GOAL,
  (A) => A.assign(B, F.plusMult(0.5)),
  (x) => {
    for (let i = 0; i < x.length; i++) x[i] += y[i] * 0.5;
  },
);
compare(
  'assign((a) => 0.5 * a + 1)',
  CALLBACK_GOAL,
  (A) => A.assign((a) => 0.5 * a + 1),
  (x) => {
    for (let i = 0; i < x.length; i++) x[i] = 0.5 * x[i] + 1;
  },
);
compare(
  'assign(B, (a, b) => 0.5 * a - b)',
  CALLBACK_GOAL,
  (A) => A.assign(B, (a, b) => 0.5 * a - b),
  (x) => {
    for (let i = 0; i < x.length; i++) x[i] = 0.5 * x[i] - y[i];
  },
);
compare(
  'aggregate(F.plus, F.square)',
  undefined,
  (A) => A.aggregate(F.plus, F.square),
  (x) => {
    let sum = 0;
    for (let i = 0; i < N * N; i++) sum += x[i] * x[i];
    return sum;
  },
);
compare(
  'getQuick of every cell',
  undefined,
  (A) => {
    let sum = 0;
    for (let i = 0; i < N; i++) for (let j = 0; j < N; j++) sum += A.getQuick(i, j);
    return sum;
  },
  (x) => {
    let sum = 0;
    for (let i = 0; i < N; i++) for (let j = 0; j < N; j++) sum += x[i * N + j];
    return sum;
  },
);
