import { cellsFor, ConcurrencyUtils, ORTHOGONAL, shareTiles, withWorkspace } from '@colt-ts/kernels';
import { describeBackends } from '#test/backends.js';
import { expect, test } from 'vitest';
import { expectWithin, randomBlock, tabulate } from './blocks.js';

describeBackends('sets of primitives', () => {
  test('a set is instantiated once for the cells that it works on', () => {
    withWorkspace(4, 'test', (outer) => {
      expect(outer.use(ORTHOGONAL)).toBe(outer.use(ORTHOGONAL));
      withWorkspace(4, 'test', (inner) => {
        const x = inner.vector(2);
        inner.cells.set([1, 2], x);
        inner.use(ORTHOGONAL).rotate(1, x, x + 1, 0, 1);
        expect([...inner.arrayAt(x, 2)]).toEqual([2, -1]);
      });
    });
  });

  test.each([1, 3])('its kernels cover each tile once on %i threads, though the workers started first', (threads) => {
    const before = ConcurrencyUtils.getNumberOfThreads();
    ConcurrencyUtils.setNumberOfThreads(threads);
    const [n, turns] = [400, 402];
    const A = randomBlock(n, n, 1);
    withWorkspace(cellsFor(n, 2 * n), 'test', (workspace) => {
      const X = workspace.load(A);
      workspace.gemm(1, X, X, 0, workspace.matrix(n, n));
      const ops = workspace.use({ ...ORTHOGONAL, slot: undefined });
      const half = (n / 2) * X.columnStride;
      // Each call turns the two halves of X by a right angle, so 4 k + 2 calls negate it.
      for (let turn = 0; turn < turns; turn++) {
        shareTiles(workspace, ops, 'rotate', half, 1, 1e7, ({ top, rows }) => {
          return [rows, X.offset + top, X.offset + half + top, 0, 1];
        });
      }
      expectWithin(
        0,
        X,
        tabulate(n, n, (i, j) => -A.get(i, j)),
      );
    });
    ConcurrencyUtils.setNumberOfThreads(before);
  });
});
