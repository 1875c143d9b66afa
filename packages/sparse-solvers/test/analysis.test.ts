import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { seeded } from '#test/random.js';
import { chooseOrder } from '../src/analysis/choose-order.js';
import { eliminationTree } from '../src/analysis/elimination-tree.js';
import { planFronts } from '../src/analysis/fronts.js';
import { readMatrix } from '../src/basics/arguments.js';
import type { Pattern } from '../src/basics/compressed.js';
import { symmetricGraph } from '../src/ordering/graph.js';
import { matchLargeEntries } from '../src/ordering/matching.js';
import * as ordering from '../src/ordering/minimum-degree.js';
import { orderColumns, orderSymmetric } from '../src/ordering/minimum-degree.js';
import { chooseColumnOrder } from '../src/qr/qr-analysis.js';
import { scaleMatrix } from '../src/basics/scaling.js';
import { build, laplacian, mapped, randomSparse } from './matrices.js';

const compressed = (A) => readMatrix('test', A);
const upTo = (n: number) => Array.from({ length: n }, (_, i) => i);
const sorted = (order: Int32Array) => [...order].sort((a, b) => a - b);

/** The rows below the diagonal in each column of the factor, by carrying out the elimination on sets. */
function eliminate({ starts, indexes }: Pattern, order: Int32Array) {
  const columns = [...order].map((v, k) => {
    const positions = [...indexes.subarray(starts[v], starts[v + 1])].map((u) => order.indexOf(u));
    return new Set(positions.filter((i) => i > k));
  });
  for (const rows of columns) for (const j of rows) for (const i of rows) if (i > j) columns[j].add(i);
  return columns.map((rows) => [...rows].sort((a, b) => a - b));
}

describe('symbolic analysis', () => {
  test('predicts the factor that elimination gives', () => {
    fc.assert(
      fc.property(fc.nat(50), fc.constantFrom(0, 0.5, 1, 3), fc.nat(), (n, density, seed) => {
        const graph = symmetricGraph(compressed(randomSparse(n, n, density, seed)));
        const tree = eliminationTree(graph, orderSymmetric(graph, Infinity));
        expect(sorted(tree.order)).toEqual(upTo(n));
        const columns = eliminate(graph, tree.order);
        expect([...tree.below]).toEqual(columns.map((rows) => rows.length));
        expect([...tree.parent]).toEqual(columns.map((rows) => rows[0] ?? -1));

        const { order, count, pivotStarts, borderStarts, borders } = planFronts(graph, tree);
        const reordered = eliminate(graph, order);
        for (let f = 0; f < count; f++) {
          expect([...borders.subarray(borderStarts[f], borderStarts[f + 1])]).toEqual(
            reordered[pivotStarts[f + 1] - 1],
          );
        }
      }),
    );
  });
});

describe('minimum degree', () => {
  const fill = (A) => {
    const graph = symmetricGraph(compressed(A));
    return eliminationTree(graph, orderSymmetric(graph, Infinity)).entries;
  };

  test('orders a tree without fill', () => {
    const tree = build(500, 500, (put) => upTo(499).forEach((i) => put(i + 1, Math.floor(i / 3), 1)));
    expect(fill(tree)).toBe(999);
  });

  test('fills a grid a quarter as much as its band does', () => {
    expect(fill(laplacian(100))).toBeLessThan(100 ** 3 / 4);
  });

  test('puts a dense column last and ignores a dense row', () => {
    const n = 100_000;
    const arrow = build(n, n, (put) => upTo(n).forEach((i) => (put(i, i, 1), put(0, i, 1), put(i, 0, 1))));
    expect(fill(arrow)).toBe(2 * n - 1);
    expect(orderColumns(compressed(arrow), Infinity).at(-1)).toBe(0);
  });

  test('orders every column of any shape once', () => {
    fc.assert(
      fc.property(fc.nat(60), fc.nat(60), fc.nat(4), fc.nat(), (m, n, density, seed) => {
        expect(sorted(orderColumns(compressed(randomSparse(m, n, density, seed)), Infinity))).toEqual(upTo(n));
      }),
    );
  });
});

describe('matching', () => {
  test('scales the matched entries to about 1 and no other beyond', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 40 }), fc.nat(), (n, seed) => {
        const A = compressed(mapped(randomSparse(n, n, 3, seed), (v, i, j) => v * 10 ** (((7 * i + 3 * j) % 41) - 20)));
        const { rowOf, scaling } = matchLargeEntries(A) ?? expect.unreachable();
        const { starts, indexes, values } = scaleMatrix(A, scaling);
        expect(sorted(rowOf)).toEqual(upTo(n));
        expect(Math.max(...values.map(Math.abs))).toBeLessThanOrEqual(2);
        rowOf.forEach((row, j) =>
          expect(Math.abs(values[indexes.indexOf(row, starts[j])])).toBeGreaterThanOrEqual(0.25),
        );
      }),
    );
  });

  test('finds none when three columns share two rows', () => {
    const A = build(4, 4, (put) => upTo(4).forEach((k) => (put(0, k, 1), put(1, k, 2), put(k, 3, 3))));
    expect(matchLargeEntries(compressed(A))).toBeUndefined();
  });
});

describe('hubs', () => {
  const n = 8000;
  /** A ring in which each of `count` hubs has `degree` links, to vertices up to `span` further on. */
  const ring = (count: number, degree: number, span: number) => {
    const next = seeded(degree);
    const A = build(n, n, (put) => {
      for (let i = 0; i < n; i++) put(i, (i + 1) % n, 1);
      for (let k = 0; k < count * degree; k++) {
        const hub = Math.floor(((k % count) * n) / count);
        put(hub, (hub + Math.floor(next() * span)) % n, 1);
      }
    });
    return symmetricGraph(compressed(A));
  };

  test.each([200, 400, 800])(
    'of degree %i, below the dense limit, are not scanned and fill only their own rows',
    (degree) => {
      const graph = ring(12, degree, n);
      const spy = vi.spyOn(ordering, 'orderSymmetric');
      const { entries } = chooseOrder(graph, Infinity);
      const scans = spy.mock.calls.flatMap(([{ starts }]) => upTo(n).map((v) => (starts[v + 1] - starts[v]) ** 2));
      spy.mockRestore();
      expect(scans.length).toBeGreaterThan(0);
      expect(scans.reduce((sum, count) => sum + count)).toBeLessThanOrEqual(32 * graph.indexes.length);
      expect(entries).toBeLessThan((3 + 12) * n);
    },
  );

  test('among the columns of a least-squares problem are not scanned either, and come last', () => {
    const next = seeded(1);
    const A = build(n, n, (put) => {
      for (let i = 12; i < n - 1; i++) [i, i + 1].forEach((j) => put(i, j, 1));
      for (let k = 0; k < 12 * 800; k++) put(Math.floor(next() * n), k % 12, 1);
    });
    const spy = vi.spyOn(ordering, 'orderColumns');
    const order = chooseColumnOrder(compressed(A), Infinity);
    const scanned = spy.mock.calls.map(([{ starts }]) => starts[12]);
    spy.mockRestore();
    expect(scanned).toEqual([0]);
    expect(sorted(order.slice(-12))).toEqual(upTo(12));
  });

  test('that are many and local are ordered with the rest, as they would fill a dense block', () => {
    const graph = ring(1000, 70, 600);
    expect(chooseOrder(graph, Infinity).work).toBeLessThanOrEqual(
      eliminationTree(graph, orderSymmetric(graph, Infinity)).work,
    );
  });
});
