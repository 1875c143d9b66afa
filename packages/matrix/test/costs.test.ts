// Costs that once were quadratic, counted in the entries that a store hands out.
import {
  DenseDoubleMatrix2D,
  DoubleFactory1D,
  DoubleFactory2D,
  Functions as F,
  RCDoubleMatrix2D,
  SparseDoubleMatrix1D,
} from '@colt-ts/matrix';
import { afterEach, expect, it, vi } from 'vitest';
import { CompressedStore } from '../src/stores/compressed-store.js';
import { EntryList } from '../src/stores/entries.js';
import { range } from './support.js';

afterEach(() => void vi.restoreAllMocks());

function entriesListedBy(job: () => void) {
  const add = vi.spyOn(EntryList.prototype, 'add');
  job();
  const count = add.mock.calls.length;
  add.mockRestore();
  return count;
}

it('lists the shorter factor of a dot product', () => {
  const n = 300;
  const [A, x] = [DoubleFactory2D.rowCompressed.identity(n), DoubleFactory1D.sparse.sample(n, 1, 0.5)];
  let total = 0;
  const listed = entriesListedBy(() =>
    range(n).forEach((i) => (total += x.zDotProduct(A.viewRow(i)) + A.viewRow(i).zDotProduct(x))),
  );
  expect([total, listed]).toEqual([n, 2 * n]);
});

it('counts the non-zeros of compressed storage without visiting them', () => {
  const A = DoubleFactory2D.rowCompressed.identity(50);
  const visit = vi.spyOn(CompressedStore.prototype, 'visitCandidates');
  const counts = [
    [0, 1, 5],
    [3, 3, 0],
    [3, 3, 0],
    [3, 3, 1],
    [0, 1, 0],
  ].map(([i, j, value]) => (A.set(i, j, value), A.viewDice().cardinality()));
  expect([counts, visit.mock.calls.length]).toEqual([[51, 50, 50, 51, 50], 0]);
});

it('composes a diagonal of more blocks than a grid of them could hold', () => {
  const A = DoubleFactory2D.sparse.composeDiagonal(...Array(40_000).fill(new DenseDoubleMatrix2D([[1, 2]])));
  expect([A.rows(), A.columns(), A.zSum(), A.get(39_999, 79_999)]).toEqual([40_000, 80_000, 120_000, 2]);
});

it('follows the non-zeros by rows, by columns and along the diagonal', () => {
  const n = 50_000_000;
  const A = RCDoubleMatrix2D.fromTriplets(n, n, [3, 3, n - 1], [3, 7, n - 1], [2, 4, 5]);
  const x = new SparseDoubleMatrix1D(n);
  x.set(7, 10);
  x.set(n - 1, 2);
  expect([...A.aggregateRows(F.plus, F.square).getNonZeros().values]).toEqual([20, 25]);
  expect([...A.aggregateColumns(F.max, F.identity).getNonZeros().indexes]).toEqual([3, 7, n - 1]);
  expect(A.viewDiagonal().assign(F.neg).zSum()).toBe(-7);
  expect([...A.assignRows(x, F.mult).getNonZeros().values]).toEqual([40, -10]);
  expect(() => A.assignColumns(x, F.div)).toThrow('cannot store');
});
