import {
  allocateCells,
  cellsFor,
  ConcurrencyUtils,
  getBackend,
  IllegalArgumentError,
  setBackend,
  withWorkspace,
} from '@colt-ts/kernels';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { partition } from '../src/machinery/threads/partition.js';

test('a refused choice of backend changes nothing', () => {
  expect(() => setBackend('gpu')).toThrow(IllegalArgumentError);
  expect(getBackend()).toBe('wasm');
});

test('an impossible size is refused with the bytes that it needs', () => {
  expect(() => allocateCells(1e12, 'test')).toThrow(/8000000000000 bytes/);
  expect(() => withWorkspace(cellsFor(30_000, 30_000), 'det', () => 0)).toThrow(/det: .*7201920000 bytes.*4 GiB/);
});

test('a workspace opened inside another has cells of its own', () => {
  withWorkspace(2, 'outer', (outer) => {
    const cells = outer.array(2).fill(7);
    withWorkspace(2, 'inner', (inner) => inner.array(2).fill(0));
    expect([...cells]).toEqual([7, 7]);
  });
});

test.each([0, -1, 1.5, NaN, '2'])('%j is no number of threads', (count) => {
  expect(() => ConcurrencyUtils.setNumberOfThreads(count)).toThrow(IllegalArgumentError);
});

test('a number of threads that is still text is called so', () => {
  expect(() => ConcurrencyUtils.setNumberOfThreads('2')).toThrow(/type string/);
});

test('the tiles of a shared job cover each wanted cell once', () => {
  const size = fc.integer({ min: 1, max: 90 });
  fc.assert(
    fc.property(size, size, fc.integer({ min: 2, max: 64 }), fc.boolean(), (m, n, threads, lowerOnly) => {
      const tiles = partition(m, n, 1e10, threads, lowerOnly);
      const visits = new Uint8Array(m * n);
      for (const { top, left, rows, columns } of tiles) {
        expect([rows > 0, columns > 0, top + rows <= m, left + columns <= n]).toEqual([true, true, true, true]);
        for (let i = top; i < top + rows; i++) for (let j = left; j < left + columns; j++) visits[i * n + j]++;
      }
      expect(tiles.length).toBeLessThanOrEqual(8 * threads);
      expect(visits.every((count, at) => count === 1 || (lowerOnly && count === 0 && at % n > at / n))).toBe(true);
    }),
  );
});
