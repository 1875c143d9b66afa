// Products in each sparse storage, and whole-matrix jobs on a huge hash matrix.
import {
  Algebra,
  DenseDoubleMatrix1D,
  type DoubleMatrix2D,
  Functions as F,
  SparseCCDoubleMatrix2D,
  SparseDoubleMatrix2D,
  RCDoubleMatrix2D,
  TridiagonalDoubleMatrix2D,
} from 'colt-ts';
import { type Matrix, multiply, reviver } from 'mathjs';
import { checkClose, formatSeconds, heading, race, randomCells, report, secondsPerCall } from '../harness.js';
import { hashLaplacian } from '../sparse-problems.js';

const HUGE = 10_000_000;
const NON_ZEROS = 100_000;

function csrProduct(
  pointers: Int32Array,
  indexes: Int32Array,
  values: Float64Array,
  x: Float64Array,
  y: Float64Array,
): void {
  for (let i = 0; i < y.length; i++) {
    let sum = 0;
    for (let k = pointers[i], end = pointers[i + 1]; k < end; k++) sum += values[k] * x[indexes[k]];
    y[i] = sum;
  }
}

function matrixVector(): void {
  const A = hashLaplacian(1000, 2).getRowCompressed();
  const [pointers, indexes, values] = [A.getRowPointers(), A.getColumnIndexes(), A.getValues()];
  const x = DenseDoubleMatrix1D.wrap(randomCells(A.rows(), 1));
  const [y, expected] = [x.like(), new Float64Array(A.rows())];
  for (const [name, M] of [
    ['rows', A],
    ['columns', A.getColumnCompressed()],
  ] as const) {
    const [ours, byHand] = race(
      () => M.zMult(x, y),
      () => csrProduct(pointers, indexes, values, x.elements(), expected),
    );
    checkClose('matrix-vector', y.elements(), expected);
    report(`compressed ${name} x vector, 1,000,000-row Laplacian`, ours, 'hand-written CSR loop', byHand, 1 / 1.3);
  }
}

function tridiagonalVector(n: number): void {
  const T = new TridiagonalDoubleMatrix2D(n, n);
  T.viewDiagonal().assign(2);
  for (const [row, column] of [
    [0, 1],
    [1, 0],
  ])
    T.viewPart(row, column, n - 1, n - 1)
      .viewDiagonal()
      .assign(-1);
  const [A, x] = [RCDoubleMatrix2D.from(T), DenseDoubleMatrix1D.wrap(randomCells(n, 1))];
  const [y, expected] = [x.like(), x.like()];
  const [ours, compressed] = race(
    () => T.zMult(x, y),
    () => A.zMult(x, expected),
  );
  checkClose('tridiagonal x vector', y.elements(), expected.elements());
  report(`tridiagonal x vector, ${n.toLocaleString('en')} rows`, ours, 'compressed rows', compressed, 1);
}

function sparseProduct(side: number): void {
  const assembled = hashLaplacian(side, 2);
  const A = assembled.getRowCompressed();
  // A is symmetric, so its rows serve as the columns that mathjs keeps.
  const [ptr, index, values] = [A.getRowPointers(), A.getColumnIndexes(), A.getValues()].map((array) =>
    Array.from(array),
  );
  const json = { mathjs: 'SparseMatrix', ptr, index, values, size: [A.rows(), A.rows()] };
  const peer = (reviver as unknown as (key: string, value: object) => Matrix)('', json);
  const square = multiply(peer, peer).toJSON() as unknown as { ptr: number[]; index: number[]; values: number[] };
  const expected = new SparseCCDoubleMatrix2D(A.rows(), A.rows(), square.index, square.ptr, square.values);
  for (const [name, M] of [
    ['compressed rows', A],
    ['compressed columns', A.getColumnCompressed()],
    ['hash', assembled],
  ] as const) {
    if (!M.zMult(M).equals(expected)) throw new Error(`sparse product, ${name}: results differ`);
    const [ours, theirs] = race(
      () => M.zMult(M),
      () => multiply(peer, peer),
    );
    report(`sparse product, ${name}, ${A.rows().toLocaleString('en')}-row Laplacian`, ours, 'mathjs', theirs, 3);
  }
}

/** Non-zeros in 20,000 rows and columns spread over the whole range, so that products have terms to add. */
function scattered(seed: number): SparseDoubleMatrix2D {
  const lines = (offset: number): Float64Array =>
    randomCells(NON_ZEROS, seed + offset).map((u) => 500 * Math.floor((u + 1) * 10_000));
  return SparseDoubleMatrix2D.fromTriplets(HUGE, HUGE, lines(0), lines(100), randomCells(NON_ZEROS, seed + 200));
}

function hugeOperations(): void {
  const algebra = Algebra.DEFAULT;
  const views: Record<string, (A: DoubleMatrix2D) => DoubleMatrix2D> = {
    whole: (A) => A,
    part: (A) => A.viewPart(1000, 1000, HUGE - 2000, HUGE - 2000),
    dice: (A) => A.viewDice(),
    flip: (A) => A.viewRowFlip().viewColumnFlip(),
    'one row': (A) => A.viewPart(500, 0, 1, HUGE),
  };
  const jobs: Record<string, (A: DoubleMatrix2D, B: DoubleMatrix2D) => unknown> = {
    zSum: (A) => A.zSum(),
    cardinality: (A) => A.cardinality(),
    copy: (A) => A.copy(),
    equals: (A, B) => A.equals(B),
    'norm1, normInfinity and normF': (A) => algebra.norm1(A) + algebra.normInfinity(A) + algebra.normF(A),
    'assign(F.mult(3))': (A) => A.assign(F.mult(3)),
    'assign(B, F.plus)': (A, B) => A.assign(B, F.plus),
    'aggregate(F.plus, F.square)': (A) => A.aggregate(F.plus, F.square),
    'sparse product': (A, B) => A.zMult(B, null, 1, 0, false, true),
    'viewRow(i).zSum() of up to 1,000,000 rows': (A) => {
      let sum = 0;
      for (let i = 0; i < Math.min(A.rows(), 1_000_000); i++) sum += A.viewRow(i).zSum();
      return sum;
    },
  };
  const [A, B] = [scattered(1), scattered(2)];
  const sum = A.zSum();
  checkClose('huge', [A.copy().assign(F.mult(3)).viewDice().assign(B.viewDice(), F.plus).zSum()], [3 * sum + B.zSum()]);
  const names = Object.keys(views);
  console.log('\n### A 10,000,000 x 10,000,000 hash matrix with 100,000 non-zeros: one call, with a goal of 1 s\n');
  console.log(`| Job | ${names.join(' | ')} |\n|---|${names.map(() => '---|').join('')}`);
  for (const [name, job] of Object.entries(jobs)) {
    const times = Object.values(views).map((view) => {
      const [a, b] = [view(A.copy()), view(B)];
      const seconds = secondsPerCall(() => job(a, b));
      return formatSeconds(seconds) + (seconds < 1 ? '' : ' MISSED');
    });
    console.log(`| ${name} | ${times.join(' | ')} |`);
  }
}

heading('Sparse storage');
matrixVector();
tridiagonalVector(1_000_000);
sparseProduct(100);
sparseProduct(200);
hugeOperations();
