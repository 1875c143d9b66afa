// Chooses the way to the eigenpairs: products alone while they do well, and shifted inverses after that.
import { powerOfTwoScale } from '@colt-ts/kernels';
import { type Compressed, diagonalOf } from '../basics/compressed.js';
import type { Product, Resident } from '../iterative/resident.js';
import { combine, largestMagnitude } from '../basics/vectors.js';
import { type Accuracy, matrixAccuracy, operatorAccuracy, ROUNDINGS } from './accuracy.js';
import type { EigenEstimate } from './eigen-problem.js';
import { FactoringShifter, gershgorinFloor } from './factoring-shifter.js';
import { InversionError, IterativeShifter } from './iterative-shifter.js';
import { basisSize, lanczos, type Patience } from './lanczos.js';
import { operatorCells } from './operator-cells.js';
import type { EigenRequest } from './request.js';
import type { Outcome } from './results.js';
import { ShiftedSearch } from './shifted-search.js';

/** An operator gets at least this many products before its cells are read. */
const LEAST_TRIAL = 1000;
/** A graph with rows this many times as long as the mean is slow to order: about as slow as that trial. */
const HUB_LENGTH = 20;

/** An end of the spectrum, or the number to which the eigenvalues should be nearest. */
export type Which = 'largest' | 'smallest' | number;

/** Finds the pairs of a symmetric matrix at one end of its spectrum, or nearest to a number. */
export function searchMatrix(A: Compressed, which: Which, request: EigenRequest, maxSteps: number): Outcome {
  const [scale, mass] = [centeringScale(A.values), request.mass?.matrix];
  const times = (factor: number): Compressed => {
    const values = new Float64Array(A.values.length);
    combine(factor, A.values, 0, values);
    return { ...A, values };
  };
  if (typeof which !== 'number') return searchLowest(times(which === 'largest' ? -scale : scale), request, maxSteps);
  // The eigenvalues nearest to a target outside the spectrum are those at that end, and Cholesky finds them faster.
  for (const factor of [scale, -scale]) {
    const [B, target] = [times(factor), which * factor];
    if (target <= gershgorinFloor(B, 0, mass)) return searchLowest(B, request, maxSteps);
    if (diagonalOf(B).some((cell) => cell <= target)) continue;
    const accuracy = matrixAccuracy(B, mass);
    const shifter = new FactoringShifter(B, accuracy, request.operation);
    const inverse = shifter.definiteAt(target);
    if (inverse)
      return new ShiftedSearch(request, accuracy, shifter, maxSteps, 0).lowest({ value: target, doubt: 0 }, inverse);
  }
  const scaled = times(scale);
  const accuracy = matrixAccuracy(scaled, mass);
  const shifter = new FactoringShifter(scaled, accuracy, request.operation);
  return new ShiftedSearch(request, accuracy, shifter, maxSteps, 0).nearest(which * scale);
}

/**
 * Finds the pairs of a symmetric operator at one end of its spectrum. Products hide both the factors and which cells are
 * huge. So once they have cost as much as reading the cells would, the search goes on with those.
 */
export function searchOperator(apply: Product, isLargest: boolean, request: EigenRequest, maxSteps: number): Outcome {
  const accuracy = operatorAccuracy(
    request.order,
    (x, y) => {
      apply(x, y);
      if (isLargest) combine(0, y, -1, y);
    },
    request.mass?.matrix,
  );
  const byProducts = (cap: number): Outcome => finish(iterate(accuracy, request, cap), accuracy, request, cap);
  const trial = Math.max(request.order, LEAST_TRIAL);
  if (3 * trial > maxSteps) return byProducts(maxSteps);
  const first = byProducts(trial);
  if (first.converged || request.progress.stopped) return first;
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
  let smallest = largest;
  for (let p = 0; p < values.length; p++)
    if (values[p] !== 0 && Math.abs(values[p]) < smallest) smallest = Math.abs(values[p]);
  return powerOfTwoScale(Math.sqrt(largest) * Math.max(Math.sqrt(smallest), 1e-200 * Math.sqrt(largest)));
}

/** Plain Lanczos runs while it is fast, and then for as long as a Cholesky factorization would take. */
function searchLowest(A: Compressed, request: EigenRequest, maxSteps: number): Outcome {
  const accuracy = matrixAccuracy(A, request.mass?.matrix);
  const shifter = new FactoringShifter(A, accuracy, request.operation);
  const { starts, values, rows } = A;
  const stepCost = values.length + 2 * rows * basisSize(request.count) + (request.mass?.cost ?? 0);
  const hasHubs = (): boolean => starts.some((end, j) => end - starts[j - 1] > (HUB_LENGTH * values.length) / rows);
  const isPatient = (steps: number): boolean => (steps < LEAST_TRIAL && hasHubs()) || steps < shifter.cost() / stepCost;
  // A step that solves with the mass costs as much as one with an inverse, so it only serves to place the first shift.
  const cap = request.mass && shifter.cost() < Infinity ? Math.min(maxSteps, basisSize(request.count)) : maxSteps;
  const estimate = iterate(accuracy, request, cap, isPatient);
  return finish(estimate, accuracy, request, maxSteps, shifter);
}

/** Lanczos on A itself, or on M⁻¹ A, for its lowest pairs. */
function iterate(accuracy: Accuracy, request: EigenRequest, maxSteps: number, isPatient?: Patience): EigenEstimate {
  const load: Resident['load'] = (space) => {
    const apply = accuracy.operator.load(space);
    return (x, y) => {
      apply(x, y);
      request.mass?.solve(y);
    };
  };
  return lanczos(
    {
      ...request,
      isInverse: false,
      locked: [],
      operator: { ...accuracy.operator, load },
      dominance: (value) => -value,
      noise: (v) => accuracy.noise(v),
      allowance: (value, tolerance, noise) => tolerance * Math.abs(value) + noise,
    },
    maxSteps,
    isPatient,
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
  if (converged || request.progress.stopped || steps + count > maxSteps) return { vectors, steps, converged };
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
