// Chooses the way to the eigenpairs: products alone while they do well, and shifted inverses after that.
import { powerOfTwoScale } from '@colt-ts/kernels';
import { type Compressed, diagonalOf } from '../compressed.js';
import { combine, largestMagnitude } from '../vectors.js';
import { type Accuracy, matrixAccuracy, operatorAccuracy, type Product, ROUNDINGS } from './accuracy.js';
import { InversionError, IterativeShifter } from './iterative-shifter.js';
import { basisSize, type EigenEstimate, type EigenRequest, lanczos } from './lanczos.js';
import { operatorCells } from './operator-cells.js';
import { FactoringShifter, gershgorinFloor } from './shift-invert.js';
import { type Outcome, ShiftedSearch } from './shifted-search.js';

/** An operator gets at least this many products before its cells are read. */
const LEAST_TRIAL = 1000;

/** Finds the pairs of a symmetric matrix at one end of its spectrum, or nearest to a number. */
export function searchMatrix(
  A: Compressed,
  which: 'largest' | 'smallest' | number,
  request: EigenRequest,
  maxSteps: number,
): Outcome {
  const scale = centeringScale(A.values);
  const times = (factor: number): Compressed => ({ ...A, values: A.values.map((value) => value * factor) });
  if (typeof which !== 'number') return searchLowest(times(which === 'largest' ? -scale : scale), request, maxSteps);
  // The eigenvalues nearest to a target outside the spectrum are those at that end, and Cholesky finds them faster.
  for (const factor of [scale, -scale]) {
    const [B, target] = [times(factor), which * factor];
    if (target <= gershgorinFloor(B, 0)) return searchLowest(B, request, maxSteps);
    if (diagonalOf(B).some((cell) => cell <= target)) continue;
    const accuracy = matrixAccuracy(B);
    const shifter = new FactoringShifter(B, accuracy, request.operation);
    const inverse = shifter.definiteAt(target);
    if (inverse)
      return new ShiftedSearch(request, accuracy, shifter, maxSteps, 0).lowest({ value: target, doubt: 0 }, inverse);
  }
  const scaled = times(scale);
  const accuracy = matrixAccuracy(scaled);
  const shifter = new FactoringShifter(scaled, accuracy, request.operation);
  return new ShiftedSearch(request, accuracy, shifter, maxSteps, 0).nearest(which * scale);
}

/**
 * Finds the pairs of a symmetric operator at one end of its spectrum. Products hide both the factors and which cells are
 * huge. So once they have cost as much as reading the cells would, the search goes on with those.
 */
export function searchOperator(apply: Product, isLargest: boolean, request: EigenRequest, maxSteps: number): Outcome {
  const accuracy = operatorAccuracy(request.order, (x, y) => {
    apply(x, y);
    if (isLargest) combine(0, y, -1, y);
  });
  const byProducts = (cap: number): Outcome => finish(iterate(accuracy, request, cap), accuracy, request, cap);
  const trial = Math.max(request.order, LEAST_TRIAL);
  if (3 * trial > maxSteps) return byProducts(maxSteps);
  const first = byProducts(trial);
  if (first.converged) return first;
  let spent = first.steps;
  const A = operatorCells(request.order, (x, y) => {
    spent++;
    accuracy.apply(x, y);
  });
  const second = A ? searchMatrix(A, 'smallest', request, maxSteps - spent) : byProducts(maxSteps - spent);
  return { ...second, steps: spent + second.steps };
}

/** The power of two that puts 1 midway between the largest and the smallest cell, so A and its inverse are in range. */
function centeringScale(values: Float64Array): number {
  const largest = largestMagnitude(values);
  const smallest = values.reduce((least, value) => Math.min(least, Math.abs(value) || least), largest);
  return powerOfTwoScale(Math.sqrt(largest) * Math.max(Math.sqrt(smallest), 1e-200 * Math.sqrt(largest)));
}

/** Plain Lanczos runs while it is fast, and then for as long as a Cholesky factorization would take. */
function searchLowest(A: Compressed, request: EigenRequest, maxSteps: number): Outcome {
  const accuracy = matrixAccuracy(A);
  const shifter = new FactoringShifter(A, accuracy, request.operation);
  const stepCost = A.values.length + 2 * A.rows * basisSize(request.count);
  const estimate = iterate(accuracy, request, maxSteps, () => shifter.cost() / stepCost);
  return finish(estimate, accuracy, request, maxSteps, shifter);
}

/** Lanczos on A itself, for its lowest pairs. */
function iterate(accuracy: Accuracy, request: EigenRequest, maxSteps: number, patience?: () => number): EigenEstimate {
  return lanczos(
    {
      ...request,
      isInverse: false,
      locked: [],
      operator: accuracy.operator,
      dominance: (value) => -value,
      noise: (v) => accuracy.noise(v),
      allowance: (value, tolerance, noise) => tolerance * Math.abs(value) + noise,
    },
    maxSteps,
    patience,
  );
}

/** Checks what plain Lanczos found. If a pair fails, inverses take over: by factors if there is room for them. */
function finish(
  { vectors, pairs, steps, certain }: EigenEstimate,
  accuracy: Accuracy,
  request: EigenRequest,
  maxSteps: number,
  factoring?: FactoringShifter,
): Outcome {
  const { count, tolerance } = request;
  for (const v of vectors) accuracy.snap(v);
  const converged =
    certain === count && vectors.every((v, j) => accuracy.measure(v, tolerance, pairs[j].rounding).misfit <= 1);
  if (converged || steps + count > maxSteps) return { vectors, steps, converged };
  const { value, residual, rounding } = pairs[0];
  const guess = { value, doubt: residual + ROUNDINGS * (rounding + accuracy.noise(vectors[0])) };
  if (factoring && factoring.cost() < Infinity) {
    return new ShiftedSearch(request, accuracy, factoring, maxSteps, steps).lowest(guess);
  }
  const shifter = new IterativeShifter(accuracy, maxSteps - steps);
  try {
    return {
      ...new ShiftedSearch(request, accuracy, shifter, maxSteps, steps).lowest(guess),
      steps: steps + shifter.products,
    };
  } catch (error) {
    if (!(error instanceof InversionError)) throw error;
    return { vectors, steps: steps + shifter.products, converged };
  }
}
