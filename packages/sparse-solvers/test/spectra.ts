// Symmetric matrices with hard spectra, and a reference that is accurate on them.
import { EPSILON } from '@colt-ts/kernels';
import { DenseDoubleMatrix1D, type DoubleMatrix2D } from '@colt-ts/matrix';
import { seeded } from '#test/random.js';
import { build, forEachGridEdge, type Put } from './matrices.js';

export const ascending = (values: number[]) => values.sort((a, b) => a - b);

export function gridSpectrum(side: number, dimensions: number, isFree = false) {
  const angle = (k: number) => (isFree ? (k * Math.PI) / side : ((k + 1) * Math.PI) / (side + 1));
  const line = Array.from({ length: side }, (_, k) => 4 * Math.sin(angle(k) / 2) ** 2);
  let sums = [0];
  for (let d = 0; d < dimensions; d++) sums = sums.flatMap((sum) => line.map((value) => sum + value));
  return ascending(sums);
}

export const asOperator = (A) => ({
  rows: A.rows(),
  columns: A.columns(),
  apply: (x, y) => void A.zMult(DenseDoubleMatrix1D.wrap(x), DenseDoubleMatrix1D.wrap(y)),
});

export const spring = (put: Put, u: number, v: number, weight: number) => {
  for (const i of [u, v]) for (const j of [u, v]) put(i, j, i === j ? weight : -weight);
};

interface Draw {
  n: number;
  put: Put;
  next: () => number;
  pick: (count: number) => number;
}

const link = (put: Put, u: number, v: number, weight: number) => (put(u, v, weight), put(v, u, weight));

const BASES = {
  chain({ n, put }: Draw) {
    for (let v = 1; v < n; v++) spring(put, v - 1, v, 1);
  },
  /** Repeated eigenvalues, and empty rows for the nodes that are left over. */
  grid: ({ n, put }: Draw) => forEachGridEdge(Math.floor(Math.sqrt(n)), 2, (u, v) => spring(put, u, v, 1)),
  components({ n, put, next, pick }: Draw) {
    for (let v = 1; v < n; v++) if (next() < 0.85) spring(put, pick(v), v, 0.5 + next());
  },
  /** A zero diagonal, and zero as an eigenvalue many times. */
  tree({ n, put, pick }: Draw) {
    for (let v = 1; v < n; v++) link(put, pick(v), v, 1);
  },
  cube({ n, put }: Draw) {
    forEachGridEdge(2, Math.floor(Math.log2(n)), (u, v) => link(put, u, v, 1));
  },
  indefinite({ n, put, next, pick }: Draw) {
    for (let v = 0; v < n; v++) put(v, v, next() < 0.5 ? 3 : -3);
    for (let v = 0; v < 2 * n; v++) link(put, pick(n), pick(n), next() - 0.5);
  },
};

const penalize = ({ n, put, pick }: Draw, size: () => number) => {
  for (let left = 1 + pick(5); left > 0; left--) ((v) => put(v, v, size()))(pick(n));
};

const CHANGES = {
  none() {},
  penalty: (draw: Draw, size = 10 ** (4 + draw.pick(27))) => penalize(draw, () => size),
  'negative penalty': (draw: Draw, size = 10 ** (4 + draw.pick(27))) => penalize(draw, () => -size),
  'mixed penalties': (draw: Draw) => penalize(draw, () => (draw.next() - 0.5) * 10 ** (4 + draw.pick(57))),
  ties({ n, put, pick }: Draw) {
    for (let left = 1 + pick(3), size = 10 ** (4 + pick(9)); left > 0; left--) spring(put, pick(n), pick(n), size);
  },
  /** Rows and columns are scaled, in {@link hardMatrix}. */
  graded({ n, put }: Draw) {
    for (let v = 0; v < n; v++) put(v, v, 0.7);
  },
};

export const bases = Object.keys(BASES) as (keyof typeof BASES)[];
export const changes = Object.keys(CHANGES) as (keyof typeof CHANGES)[];

/** A matrix of order n, in a random numbering. */
export function hardMatrix(base: keyof typeof BASES, change: keyof typeof CHANGES, n: number, seed: number) {
  const next = seeded(seed);
  const pick = (count: number) => Math.floor(next() * count);
  const keys = Array.from({ length: n }, next);
  const place = keys.map((_, i) => i).sort((i, j) => keys[i] - keys[j]);
  const range = change === 'graded' ? 5 + pick(45) : 0;
  const scales = keys.map(() => 2 ** pick(range));
  return build(n, n, (putPlaced) => {
    const put: Put = (i, j, value) => putPlaced(place[i], place[j], value * scales[i] * scales[j]);
    BASES[base]({ n, put, next, pick });
    CHANGES[change]({ n, put, next, pick });
  });
}

/**
 * The ascending eigenvalues by Jacobi's method, which keeps small ones accurate beside large cells (Demmel and Veselić,
 * 1992). Each comes with |v|ᵀ|A||v|, which ε times is how far the cells determine it.
 */
export function referenceSpectrum(matrix: DoubleMatrix2D) {
  const [given, A] = [matrix.toArray(), matrix.toArray()];
  const V = A.map((row, i) => row.map((_, j) => Number(i === j)));
  const rotate = (x: number[], y: number[], c: number, s: number) => {
    for (let i = 0; i < x.length; i++) [x[i], y[i]] = [c * x[i] - s * y[i], s * x[i] + c * y[i]];
  };
  for (let sweep = 0, isDone = false; sweep < 50 && !isDone; sweep++) {
    isDone = true;
    // Heavy rows go first, so that they are not mixed into light ones.
    const order = A.map((_, i) => i).sort((i, j) => Math.abs(A[j][j]) - Math.abs(A[i][i]));
    order.forEach((p, rank) => {
      for (const q of order.slice(rank + 1)) {
        const [a, b, d] = [A[p][p], A[p][q], A[q][q]];
        if (Math.abs(b) <= EPSILON * Math.sqrt(Math.abs(a * d))) continue;
        isDone = false;
        const ratio = (d - a) / (2 * b);
        const t = (ratio < 0 ? -1 : 1) / (Math.abs(ratio) + Math.hypot(1, ratio));
        const c = 1 / Math.hypot(1, t);
        for (const M of [A, V]) rotate(M[p], M[q], c, t * c);
        [A[p][p], A[q][q], A[p][q], A[q][p]] = [a - t * b, d + t * b, 0, 0];
        A.forEach((row, i) => ([row[p], row[q]] = [A[p][i], A[q][i]]));
      }
    });
  }
  const reach = (v: number[]) =>
    given.reduce((sum, row, i) => row.reduce((total, cell, j) => total + Math.abs(v[i] * cell * v[j]), sum), 0);
  return V.map((v, i) => ({ value: A[i][i], reach: reach(v) })).sort((x, y) => x.value - y.value);
}
