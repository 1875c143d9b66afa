// Products of awkward shapes and strides on one thread, beside numpy-ts.
import { ConcurrencyUtils, DenseDoubleMatrix2D } from 'colt-ts';
import * as np from 'numpy-ts';
import { disposing, toNumpy } from '../dense-jobs.js';
import { checkClose, heading, race, randomCells, report } from '../harness.js';

ConcurrencyUtils.setNumberOfThreads(1);
const random = (rows: number, columns: number): DenseDoubleMatrix2D =>
  DenseDoubleMatrix2D.wrap(randomCells(rows * columns, rows + columns), rows, columns);

/** numpy-ts gets packed copies of the operands, whatever their layout here. */
function compare(job: string, A: DenseDoubleMatrix2D, B: DenseDoubleMatrix2D): void {
  const [left, right] = [toNumpy(A), toNumpy(B)];
  const peer = disposing(() => np.matmul(left, right));
  checkClose(job, A.zMult(B).toArray().flat(), peer.values());
  const [seconds, peerSeconds] = race(() => A.zMult(B), peer.run);
  report(job, seconds, 'numpy-ts', peerSeconds);
  [left, right].forEach((array) => array.dispose());
}

heading('Products of other shapes on one thread');
for (const n of [100, 2000]) {
  compare(`A x, n = ${n}`, random(n, n), random(n, 1));
  compare(`Aᵀ x, n = ${n}`, random(n, n).viewDice(), random(n, 1));
}
const tall = random(100_000, 50);
compare('Aᵀ A, 100,000 x 50', tall.viewDice(), tall);
compare('A B, 100,000 x 50 x 50', tall, random(50, 50));
for (const n of [511, 512, 513]) compare(`A B, n = ${n}`, random(n, n), random(n, n));
compare('Aᵀ Bᵀ, n = 512', random(512, 512).viewDice(), random(512, 512).viewDice());
compare('strided views, n = 512', random(1024, 1024).viewStrides(2, 2), random(512, 1024).viewStrides(1, 2));
