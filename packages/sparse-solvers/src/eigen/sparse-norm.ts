import { EPSILON, NotConvergedError, powerOfTwoScale } from '@colt-ts/kernels';
import type { DoubleMatrix2D } from '@colt-ts/matrix';
import { readFiniteTranspose } from '../arguments.js';
import { type Compressed, multiplyTransposed, transpose } from '../compressed.js';
import { combine, fillPseudorandom, largestMagnitude, normalize } from '../vectors.js';
import { matrixAccuracy } from './accuracy.js';
import { FactoringShifter } from './shift-invert.js';
import { ShiftedSearch } from './shifted-search.js';

const OPERATION = 'norm2';
const MAX_STEPS = 100_000;
/** These take about as long as an ordering, so none is computed for a norm that they settle. */
const STEPS_BEFORE_ORDERING = 300;
/** The shifts that a search takes, and the solves with them, cost about this many factorizations. */
const FACTORIZATIONS = 10;
/** The norm is settled when this many times as many steps have raised it by no more than this share. */
const GROWTH = 1.5;
const SETTLED = 64 * EPSILON;

/**
 * The largest singular value of a matrix with a non-zero. Golub-Kahan bidiagonalization needs no reorthogonalization
 * and no vector for that, only a value that has stopped rising. Where the largest values lie so close that factoring
 * is faster, it is taken from the lowest eigenvalue of [0 A; Aᵀ 0].
 */
export function sparseNorm2(matrix: DoubleMatrix2D): number {
  const given = readFiniteTranspose(OPERATION, matrix);
  const scale = powerOfTwoScale(largestMagnitude(given.values));
  const A = { ...given, values: given.values.map((value) => value * scale) };
  const sides = [A, transpose(A)];
  const order = A.rows + A.columns;
  const stepCost = A.values.length + 2 * order;
  let byFactors: ReturnType<typeof augmentedSearch> | undefined;
  let previous = 0;
  for (const { value, steps } of risingEstimates(sides)) {
    if (value - previous <= SETTLED * value) return value / scale;
    if (steps >= STEPS_BEFORE_ORDERING && (byFactors ??= augmentedSearch(sides)).cost <= steps * stepCost) {
      return byFactors.finish(value, 2 * (value - previous)) / scale;
    }
    if (steps >= MAX_STEPS) break;
    previous = value;
  }
  throw unsettled();
}

function unsettled(): NotConvergedError {
  return new NotConvergedError(`${OPERATION}: the largest singular value did not settle`, MAX_STEPS);
}

/** The norms of ever longer bidiagonal projections of a matrix, given with its transpose. */
function* risingEstimates(sides: Compressed[]): Generator<{ value: number; steps: number }> {
  const vectors = sides.map(({ rows }) => new Float64Array(rows));
  const products = sides.map(({ columns }) => new Float64Array(columns));
  const couplings: number[] = [];
  normalize(fillPseudorandom(vectors[0], 0));
  for (let steps = 16, coupling = 0; ; steps = Math.ceil(GROWTH * steps)) {
    while (couplings.length < steps) {
      const side = couplings.length % 2;
      multiplyTransposed(sides[side], vectors[side], products[side]);
      combine(1, products[side], -coupling, vectors[1 - side]);
      couplings.push((coupling = normalize(vectors[1 - side])));
    }
    yield { value: largestEigenvalue(couplings), steps };
  }
}

/** By bisection, for the tridiagonal matrix with these cells beside a zero diagonal. */
function largestEigenvalue(couplings: number[]): number {
  let low = couplings.reduce((most, coupling) => Math.max(most, coupling));
  for (let width = low / 2; low + width > low; width /= 2) {
    const middle = low + width;
    let pivot = middle;
    for (let i = 0; i < couplings.length && pivot > 0; i++) pivot = middle - couplings[i] ** 2 / pivot;
    if (pivot <= 0) low = middle;
  }
  return low;
}

/** The way through [0 A; Aᵀ 0], whose eigenvalues are the singular values with both signs, and what it would cost. */
function augmentedSearch([A, transposed]: Compressed[]): { cost: number; finish(norm: number, doubt: number): number } {
  const order = A.rows + A.columns;
  const entries = A.values.length;
  const S: Compressed = {
    rows: order,
    columns: order,
    starts: new Int32Array(order + 1),
    indexes: new Int32Array(2 * entries),
    values: new Float64Array(2 * entries),
  };
  S.starts.set(transposed.starts);
  S.starts.set(
    A.starts.map((start) => start + entries),
    A.rows,
  );
  S.indexes.set(transposed.indexes.map((index) => index + A.rows));
  S.indexes.set(A.indexes, entries);
  S.values.set(transposed.values);
  S.values.set(A.values, entries);
  const accuracy = matrixAccuracy(S);
  const shifter = new FactoringShifter(S, accuracy, OPERATION);
  const request = { operation: OPERATION, order, count: 1, tolerance: 1e-12 };
  return {
    cost: FACTORIZATIONS * shifter.cost(),
    finish(norm, doubt) {
      const search = new ShiftedSearch(request, accuracy, shifter, MAX_STEPS, 0);
      const { vectors, converged } = search.lowest({ value: -norm, doubt });
      if (!converged) throw unsettled();
      return -accuracy.measure(vectors[0], 0).value;
    },
  };
}
