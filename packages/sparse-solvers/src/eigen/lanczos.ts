import {
  Block,
  cellsFor,
  cellsForRows,
  IllegalArgumentError,
  type VectorSpace,
  withVectorSpace,
} from '@colt-ts/kernels';
import { Basis, cellsForBasis } from '../iterative/basis.js';
import { type Product, storedRows } from '../iterative/resident.js';
import type { EigenEstimate, EigenProblem, RitzPair } from './eigen-problem.js';
import { rulesOutMissedPairs } from './missed-pairs.js';
import type { EigenRequest } from './request.js';
import { cellsForRotation, rotate } from './rotation.js';
import { largestRelativeResidual, Standings } from './standings.js';

/** A basis has this many vectors besides twice those that are wanted. */
const SPARE_VECTORS = 20;
/** A run is slow if this many restarts leave more than this share of the residual. One may, while a new value emerges. */
const [SLOW_RESTARTS, SLOW_SHARE] = [3, 1 / 8];
/** From this order on, a basis costs more than the products, so the search for missed pairs first tries without. */
const BARE_ORDER = 2000;
/** Each projection gains sixteen digits on what is left of a far larger eigenvector. */
const CLEANING_PASSES = 3;
const CHECKS_PER_RESTART = 4;

/** Whether a slow search that has taken so many steps should go on. */
export type Patience = (steps: number) => boolean;

/** The number of vectors that a search keeps. */
export function basisSize(count: number): number {
  return 2 * count + SPARE_VECTORS;
}

/**
 * Searches until it is done or has taken `maxSteps` products, but takes enough for `count` approximations. Whenever it
 * is slow it asks `isPatient` whether to go on.
 */
export function lanczos(problem: EigenProblem, maxSteps: number, isPatient?: Patience): EigenEstimate {
  const cells = problem.operator.cells + cellsForSearch(problem, problem.locked.length);
  return withVectorSpace(cells, problem.operation, (space) => lanczosIn(space, problem, maxSteps, isPatient));
}

/** The same in a space that has room for the operator and {@link cellsForSearch}. */
export function lanczosIn(
  space: VectorSpace,
  problem: EigenProblem,
  maxSteps: number,
  isPatient?: Patience,
): EigenEstimate {
  return space.workspace.scoped(() => new LanczosSearch(space, problem, maxSteps, isPatient).run());
}

/** The cells that a search takes besides its operator. */
export function cellsForSearch(request: EigenRequest, locked = 0): number {
  const { order, mass } = request;
  const capacity = capacityFor(request, locked);
  return (
    cellsForBasis(order, capacity) +
    cellsFor(order) +
    cellsForRotation(order, capacity) +
    (mass ? cellsForRows(mass.matrix) : 0)
  );
}

function capacityFor({ order, count }: EigenRequest, locked: number): number {
  return Math.min(order, locked + count + basisSize(count)) + 1;
}

/**
 * Thick-restart Lanczos (Wu and Simon, 2000) with full reorthogonalization. One Krylov space holds only one direction of
 * each eigenspace. So runs from new random vectors, orthogonal to all that has been found, follow until one adds nothing.
 */
class LanczosSearch {
  /** The locked vectors, the eigenvectors found, then the vectors of the current run. */
  private readonly basis: Basis;
  private readonly apply: Product;
  private readonly image: Float64Array;
  private readonly standings: Standings;
  private steps = 0;
  private seed: number;
  /** Whether the values that are left are far below those found. */
  private isGraded = false;

  constructor(
    private readonly space: VectorSpace,
    private readonly problem: EigenProblem,
    private readonly maxSteps: number,
    private readonly isPatient?: Patience,
  ) {
    const { order, locked, operator, mass } = problem;
    this.standings = new Standings(problem);
    this.apply = operator.load(space);
    this.basis = new Basis(
      space,
      order,
      capacityFor(problem, locked.length),
      mass && storedRows(mass.matrix).load(space),
    );
    this.image = space.vector(order);
    locked.forEach((vector, k) => this.basis.vector(k).set(vector));
    // A seed that gave a locked vector has nothing left in that eigenspace.
    this.seed = locked.length * problem.order;
  }

  /** Where the vectors of the current run begin. */
  private get first(): number {
    return this.problem.locked.length + this.standings.found.length;
  }

  run(): EigenEstimate {
    const { order, count, locked } = this.problem;
    let certain = this.runFromRandomVector();
    if (certain === undefined && this.isComplete()) certain = count;
    while (certain === undefined && this.first < order) certain = this.isCutShort() ? 0 : this.runFromRandomVector();
    const pairs = this.standings.found;
    const vectors = pairs.map((_, k) => this.basis.vector(locked.length + k).slice());
    return { steps: this.steps, pairs, vectors, certain: certain ?? count };
  }

  /** Whether to start no further run. An inverse may overstep its cap, as one step can make its leading pairs certain. */
  private isCutShort(): boolean {
    const { count, isInverse, progress } = this.problem;
    return this.standings.found.length === count && (progress.stopped || (!isInverse && this.steps >= this.maxSteps));
  }

  /** Whether the bare recurrence, which keeps no basis, shows that no pair has been missed. */
  private isComplete(): boolean {
    const { problem, standings } = this;
    const { order, count, isInverse, mass } = problem;
    if (isInverse || mass || order < BARE_ORDER || standings.found.length < count || this.first + 3 > order)
      return false;
    return rulesOutMissedPairs(problem, standings, this.bareSteps());
  }

  /** Runs from a random vector, orthogonal to all that is found, for at most twice the steps so far. */
  private *bareSteps(): Generator<number[]> {
    const { space, basis, first, problem } = this;
    basis.placeRandomVector(first, this.seed++);
    const w = basis.vector(first);
    let [v, previous] = [basis.vector(first + 1), basis.vector(first + 2).fill(0)];
    const end = Math.min(3 * this.steps, this.maxSteps - 1);
    for (let coupling = 0; this.steps < end && !problem.progress.stopped; [v, previous] = [previous, v]) {
      v.set(w);
      this.apply(v, w);
      space.combine(-coupling, previous, 1, w);
      const diagonal = space.dot(v, w);
      space.combine(-diagonal, v, 1, w);
      coupling = basis.orthonormalize(first);
      this.steps++;
      problem.progress.report(1, largestRelativeResidual(this.standings.found));
      yield [diagonal, coupling];
    }
  }

  /** Returns the number of certain pairs if the search is over. */
  private runFromRandomVector(): number | undefined {
    const { standings } = this;
    const { order, count, progress } = this.problem;
    const capacity = Math.min(order - this.first, basisSize(count));
    const T = Block.columnMajor(capacity, capacity);
    this.start();
    const excesses: number[] = [];
    for (let size = 0, coupling = 0; ;) {
      const from = size;
      const stride = Math.min(Math.ceil(capacity / CHECKS_PER_RESTART), this.maxSteps - this.steps);
      size = Math.min(capacity, Math.max(count - standings.found.length, from + Math.max(1, stride)));
      coupling = this.extend(T, from, size, coupling);
      const { pairs, Y } = standings.ritzPairs(T.part(0, 0, size, size), coupling);
      const wanted = standings.countWanted(pairs);
      const trusted = standings.countTrusted(pairs, wanted);
      const excess = standings.excess(pairs, trusted, wanted);
      progress.report(size - from, largestRelativeResidual(pairs.slice(0, trusted || 1)));
      if (excess <= 1) {
        if (wanted === 0) return count;
        this.rotate(Y, trusted);
        this.isGraded ||= trusted < wanted && !this.problem.isInverse;
        if (this.problem.isInverse || trusted < wanted) this.purify(trusted);
        else if (standings.isDwarfed) this.reorthogonalize(trusted);
        this.accept(pairs.slice(0, trusted));
        return undefined;
      }
      const isSlow = size === capacity && excess > SLOW_SHARE * (excesses.at(-SLOW_RESTARTS) ?? Infinity);
      if (progress.stopped || this.steps >= this.maxSteps || (isSlow && this.isPatient?.(this.steps) === false))
        return this.giveUp(pairs, wanted, Y);
      if (size < capacity) continue;
      excesses.push(excess);
      coupling = 0;
      size = this.restart(T, pairs.slice(0, Math.min(size - 1, (wanted + size) >> 1)), Y);
    }
  }

  /** Places the first vector of a run, and takes the noise from it. An inverse first turns it to the dominant ones. */
  private start(): void {
    const { problem, first, image } = this;
    const v = this.basis.vector(first);
    this.basis.placeRandomVector(first, this.seed++);
    let noise = Infinity;
    if (problem.isInverse) {
      // Projecting out the others brings in the errors of their heavy cells, so the noise before that counts too.
      this.apply(v, image);
      if (this.space.normalize(image) > 0) noise = problem.noise(image);
      this.replace(first, image);
    } else {
      this.reorthogonalize(1);
    }
    this.standings.startRun(Math.min(noise, problem.noise(v)));
  }

  /** Fills the free places with approximations. Returns how many of the pairs found are out of the run's reach. */
  private giveUp(pairs: RitzPair[], wanted: number, Y: Block): number {
    const certain = this.standings.countSafeFrom(pairs[0]);
    this.rotate(Y, wanted);
    this.accept(pairs.slice(0, wanted));
    return Math.min(certain, this.problem.count - 1);
  }

  /** Keeps the given Ritz vectors, on which T is diagonal, and the direction of their residuals. Returns their number. */
  private restart(T: Block, kept: RitzPair[], Y: Block): number {
    const { first } = this;
    this.rotate(Y, kept.length);
    this.basis.vector(first + kept.length).set(this.basis.vector(first + T.rows));
    T.cells.fill(0);
    kept.forEach(({ value }, i) => T.set(i, i, value));
    return kept.length;
  }

  /**
   * Fills the columns `from` up to `to` of T = Vᵀ A V. Returns the length of the last product's part outside V. `last` is
   * what the call before returned, or 0 after a restart.
   */
  private extend(T: Block, from: number, to: number, last: number): number {
    const { space, basis, problem, first } = this;
    let coupling = last;
    for (let j = from; j < to; j++, this.steps++) {
      const [v, w] = [basis.vector(first + j), basis.vector(first + j + 1)];
      const components = new Float64Array(first + j + 1);
      // What rounding has left of the large eigenvectors in v would swamp the product.
      for (let pass = 0; this.isGraded && pass < CLEANING_PASSES; pass++) basis.orthonormalize(first + j);
      this.apply(v, w);
      // Taking out the two large components first leaves one pass of Gram-Schmidt enough.
      if (coupling !== 0) space.combine(-(components[first + j - 1] = coupling), basis.vector(first + j - 1), 1, w);
      space.combine(-(components[first + j] = space.dot(basis.weighted(v), w)), v, 1, w);
      coupling = basis.orthonormalize(first + j + 1, components);
      if (!Number.isFinite(coupling + components[first + j])) {
        throw new IllegalArgumentError(`${problem.operation}: the operator gave NaN or Infinity`);
      }
      if (first + j + 1 === problem.order) coupling = 0;
      else if (coupling === 0) basis.placeRandomVector(first + j + 1, this.seed++);
      for (let i = 0; i <= j; i++) {
        T.set(i, j, components[first + i]);
        T.set(j, i, components[first + i]);
      }
    }
    return coupling;
  }

  /** Replaces the first `count` vectors of the run by the Ritz vectors. */
  private rotate(Y: Block, count: number): void {
    const V = this.basis.block.part(0, this.first, this.problem.order, Y.rows);
    rotate(this.space, V, Y.part(0, 0, Y.rows, count));
  }

  /** Sums of basis vectors have errors of one size in all cells. One more product makes the small cells accurate. */
  private purify(count: number): void {
    const { image } = this;
    for (let k = this.first; k < this.first + count; k++) {
      this.apply(this.basis.vector(k), image);
      this.replace(k, image);
    }
  }

  /** One more projection does that for the cells in which far larger eigenvectors, found before, have their weight. */
  private reorthogonalize(count: number): void {
    for (let k = this.first; k < this.first + count; k++) this.basis.orthonormalize(k);
  }

  /** Makes vector k the part of x that is orthogonal to those before it, if there is one. */
  private replace(k: number, x: Float64Array): void {
    const v = this.basis.vector(k);
    for (const source of [x, v.slice()]) {
      v.set(source);
      if (this.basis.orthonormalize(k) > 0) return;
    }
  }

  /** Adds the leading pairs of the run to those found, and keeps the best in order. */
  private accept(pairs: RitzPair[]): void {
    const { locked } = this.problem;
    const best = this.standings.admit(pairs);
    const moved = best.map((k, place) => k !== place && this.basis.vector(locked.length + k).slice());
    moved.forEach((vector, place) => vector && this.basis.vector(locked.length + place).set(vector));
  }
}
