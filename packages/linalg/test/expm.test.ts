import { describeBackends } from '#test/backends.js';
import { seeded } from '#test/random.js';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { algebra, dense, expectClose, expectValues, identity, random, scaled, tabulate, times } from './gallery.js';

const cases = fc.record({ n: fc.integer({ min: 2, max: 9 }), seed: fc.integer({ min: 1, max: 1e6 }) });
const forAll = (check) => fc.assert(fc.property(cases, check), { seed: 11, numRuns: 40 });

function shuffled(n, seed) {
  const keys = random(1, n, seed + 1);
  return Array.from({ length: n }, (_, i) => i).sort((i, j) => keys.get(0, i) - keys.get(0, j));
}

/** Each state decays into the next, at rates from 0.1 to 1e17. The last is stable, or returns to the first. */
function chain(n, seed, closed) {
  const next = seeded(seed);
  const rates = Array.from({ length: n }, (_, j) => (j < n - 1 ? 10 ** (18 * next() - 1) : +closed));
  return tabulate(n, n, (i, j) => rates[j] * (+(i === (j + 1) % n) - +(i === j)));
}

describeBackends('expm of a stiff or graded matrix', () => {
  test('a short-lived state, in every order', () => {
    const A = dense([
      [-1, 0, 0],
      [1, -1e16, 0],
      [0, 1e16, 0],
    ]);
    const slow = Math.exp(-1);
    const E = dense([
      [slow, 0, 0],
      [slow / 1e16, 0, 0],
      [1 - slow, 1, 1],
    ]);
    for (const p of [
      [0, 1, 2],
      [0, 2, 1],
      [1, 0, 2],
      [1, 2, 0],
      [2, 0, 1],
      [2, 1, 0],
    ]) {
      expectValues(algebra.expm(A.viewSelection(p, p)), E.viewSelection(p, p).toArray());
    }
  });

  test('a slow rotation beside a fast decay', () => {
    const [c, s] = [Math.cos(1), Math.sin(1)];
    expectValues(
      algebra.expm(
        dense([
          [0, 0, -1],
          [1e18, -1e18, 0],
          [1, 0, 0],
        ]),
      ),
      [
        [c, 0, -s],
        [c, 0, -s],
        [s, 0, c],
      ],
    );
  });

  test('chains and cycles conserve their total, and reordering changes no cell', () => {
    forAll(({ n, seed }) => {
      const [A, p] = [chain(n, seed, seed % 2 === 0), shuffled(n, seed)];
      const E = algebra.expm(A.viewSelection(p, p));
      expectValues(
        times(
          tabulate(1, n, () => 1),
          E,
        ),
        Array(n).fill(1),
        1e-13,
      );
      expectValues(E, algebra.expm(A).viewSelection(p, p).toArray(), 1e-12);
    });
  });

  test('e^A e^-A = I and A e^A = e^A A, and a change of units carries over', () => {
    forAll(({ n, seed }) => {
      const [A, units] = [random(n, n, seed), random(1, n, seed + 2)];
      const E = algebra.expm(A);
      expectClose(times(E, algebra.expm(scaled(A, -1))), identity(n), 20 * n);
      expectClose(times(A, E), times(E, A), 4 * n);
      for (const span of [8, 100]) {
        const convert = (M, sign) =>
          M.copy().forEachNonZero((i, j, cell) => cell * 10 ** (sign * span * (units.get(0, i) - units.get(0, j))));
        expectClose(convert(algebra.expm(convert(A, 1)), -1), E, 20 * n);
      }
    });
  });

  test('a cell that overflows keeps its sign and spoils no other', () => {
    const expm = (rows) => algebra.expm(dense(rows));
    expect(
      expm([
        [2000, -1],
        [0, 1],
      ]).toArray(),
    ).toEqual([
      [Infinity, -Infinity],
      [0, Math.E],
    ]);
    expect(
      expm([
        [2000, -1],
        [1, 2000],
      ]).toArray(),
    ).toEqual([
      [Infinity, -Infinity],
      [Infinity, Infinity],
    ]);
    const [c, s] = [Math.cos(1), Math.sin(1)];
    for (const rate of [800, 1e6, 1e300]) {
      expectValues(
        expm([
          [0, 0, -1],
          [0, rate, 0],
          [1, 0, 0],
        ]),
        [
          [c, 0, -s],
          [0, Infinity, 0],
          [s, 0, c],
        ],
      );
    }
    expectValues(
      expm([
        [800, 1e-100],
        [0, 0],
      ]).get(0, 1),
      (Math.exp(400) * 1e-100 * Math.exp(400)) / 800,
      1e-12,
    );
  });
});
