import {
  ascendingOrder,
  Block,
  cellsFor,
  cellsForRows,
  EPSILON,
  gatherColumns,
  IllegalArgumentError,
  symmetricEigen,
  type VectorSpace,
  withVectorSpace,
} from '@colt-ts/kernels';
import { Basis, cellsForBasis } from '../iterative/basis.js';
import { type Product, type Resident, storedRows } from '../iterative/resident.js';
import type { EigenRequest } from './request.js';
import { rulesOut } from './weight-bound.js';

/** A basis has this many vectors besides twice those that are wanted. */
const SPARE_VECTORS = 20;
/** Rounding errors grow with the largest eigenvalue, so those below this share of it wait for a run without it. */
const TRUSTED_SHARE = 1e-4;
/** A pair that is not wanted has shown so once its residual is this share of its distance from those that are. */
const LOSING_SHARE = 1e-6;
/** Of an inverse's eigenvalue, about this share stays behind when its vector is projected out. */
const REMNANT = 1e-28;
/** A run is slow if this many restarts leave more than this share of the residual. One may, while a new value emerges. */
const [SLOW_RESTARTS, SLOW_SHARE] = [3, 1 / 8];
/** From this order on, a basis costs more than the products, so the search for missed pairs first tries without. */
const BARE_ORDER = 2000;
/** An eigenvalue within this share of the norm from the last one wanted is left to a full run. */
const CLOSE_SHARE = 1e-6;
const CLEANING_PASSES = 3;
const CHECKS_PER_RESTART = 4;
/** The basis is rotated this many rows at a time, which stay in the cache. */
const STRIP_ROWS = 1024;

/** An operator, symmetric under the mass, whose dominant eigenpairs are wanted. It stands for the user's problem, and says how. */
export interface EigenProblem extends EigenRequest {
  /** The product with an inverse brings a vector nearer to the dominant ones, whatever the rest of the spectrum. */
  readonly isInverse: boolean;
  /** Orthonormal eigenvectors to leave out. */
  readonly locked: readonly Float64Array[];
  readonly operator: Resident;
  /** Higher for the eigenvalues that are wanted more. It changes as fast as the value. */
  dominance(value: number): number;
  /** How far rounding moves the user's eigenvalue for a unit vector. */
  noise(v: Float64Array): number;
  /** The residual of `value` that leaves the user's eigenvalue within `tolerance` times itself, plus `noise`. */
  allowance(value: number, tolerance: number, noise: number): number;
}

/** An approximate eigenvalue, and a bound on its distance from a true one. */
export interface RitzPair {
  readonly value: number;
  readonly residual: number;
  /** The rounding error of the run that gave it. */
  readonly rounding: number;
  /** The problem's noise for the dominant vectors of that run. */
  readonly noise: number;
}

/** What a search has reached. */
export interface EigenEstimate {
  /** The products with the operator. */
  readonly steps: number;
  /** The most dominant first. */
  readonly pairs: readonly RitzPair[];
  /** Their orthonormal vectors. */
  readonly vectors: Float64Array[];
  /** How many of the first pairs have converged and will not be displaced. All, unless the search was cut short. */
  readonly certain: number;
}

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

export function cellsForSearch(request: EigenRequest, locked = 0): number {
  const { order, mass } = request;
  const capacity = capacityFor(request, locked);
  const forRotation = cellsFor(Math.min(order, STRIP_ROWS), capacity) + cellsFor(capacity, capacity);
  return cellsForBasis(order, capacity) + cellsFor(order) + forRotation + (mass ? cellsForRows(mass.matrix) : 0);
}

function capacityFor({ order, count }: EigenRequest, locked: number): number {
  return Math.min(order, locked + count + basisSize(count)) + 1;
}

function largestRelativeResidual(pairs: RitzPair[]): number {
  return pairs.reduce((most, { value, residual }) => Math.max(most, Math.abs(residual / value) || 0), 0);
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
  private found: RitzPair[] = [];
  private steps = 0;
  private seed: number;
  /** The largest magnitude of a Ritz value, in the current run and in all. */
  private norm = 0;
  private largestNorm = 0;
  /** The problem's noise for the vectors of the current run. */
  private noise = 0;
  /** Whether the values that are left are far below those found. */
  private isGraded = false;

  constructor(
    private readonly space: VectorSpace,
    private readonly problem: EigenProblem,
    private readonly maxSteps: number,
    private readonly isPatient?: Patience,
  ) {
    const { order, locked, operator, mass } = problem;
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
    return this.problem.locked.length + this.found.length;
  }

  run(): EigenEstimate {
    const { order, count, locked } = this.problem;
    let certain = this.runFromRandomVector();
    if (certain === undefined && this.isComplete()) certain = count;
    while (certain === undefined && this.first < order) certain = this.runFromRandomVector();
    const vectors = this.found.map((_, k) => this.basis.vector(locked.length + k).slice());
    return { steps: this.steps, pairs: this.found, vectors, certain: certain ?? count };
  }

  /** Whether the bare recurrence, which keeps no basis, shows that no pair has been missed. */
  private isComplete(): boolean {
    const { order, count, dominance, isInverse, mass } = this.problem;
    if (isInverse || mass || order < BARE_ORDER || this.found.length < count || this.first + 3 > order) return false;
    return rulesOut(dominance(this.found[count - 1].value) - CLOSE_SHARE * this.norm, order, this.bareSteps());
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
      problem.progress.report(1, largestRelativeResidual(this.found));
      yield [problem.dominance(diagonal), coupling];
    }
  }

  /** Returns the number of certain pairs if the search is over. */
  private runFromRandomVector(): number | undefined {
    const { order, count, progress } = this.problem;
    const capacity = Math.min(order - this.first, basisSize(count));
    const T = Block.columnMajor(capacity, capacity);
    this.start();
    const excesses: number[] = [];
    for (let size = 0, coupling = 0; ;) {
      const from = size;
      const stride = Math.min(Math.ceil(capacity / CHECKS_PER_RESTART), this.maxSteps - this.steps);
      size = Math.min(capacity, Math.max(count - this.found.length, from + Math.max(1, stride)));
      coupling = this.extend(T, from, size, coupling);
      const { pairs, Y } = this.ritzPairs(T.part(0, 0, size, size), coupling);
      const wanted = this.countWanted(pairs);
      const trusted = this.countTrusted(pairs, wanted);
      const excess = this.excess(pairs, trusted, wanted);
      progress.report(size - from, largestRelativeResidual(pairs.slice(0, trusted || 1)));
      if (excess <= 1) {
        if (wanted === 0) return count;
        this.rotate(Y, trusted);
        this.isGraded ||= trusted < wanted && !this.problem.isInverse;
        if (this.problem.isInverse || trusted < wanted) this.purify(trusted);
        else if (this.norm < TRUSTED_SHARE * this.largestNorm) this.reorthogonalize(trusted);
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
    this.norm = 0;
    this.noise = Infinity;
    if (problem.isInverse) {
      // Projecting out the others brings in the errors of their heavy cells, so the noise before that counts too.
      this.apply(v, image);
      if (this.space.normalize(image) > 0) this.noise = problem.noise(image);
      this.replace(first, image);
    } else {
      this.reorthogonalize(1);
    }
    this.noise = Math.min(this.noise, problem.noise(v));
  }

  /** Fills the free places with approximations. Returns how many of the pairs found are out of the run's reach. */
  private giveUp(pairs: RitzPair[], wanted: number, Y: Block): number {
    const { dominance, count } = this.problem;
    const reach = dominance(pairs[0].value) + pairs[0].residual;
    const certain = this.found.filter(({ value }) => dominance(value) > reach).length;
    this.rotate(Y, wanted);
    this.accept(pairs.slice(0, wanted));
    return Math.min(certain, count - 1);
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

  /** Fills the columns `from` up to `to` of T = Vᵀ A V. Returns the length of the last product's part outside V, and
   * takes that of the call before, or 0 after a restart. */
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

  /** The eigenvalues of T, the most dominant first, and its eigenvectors. */
  private ritzPairs(T: Block, coupling: number): { pairs: RitzPair[]; Y: Block } {
    const { values, V } = symmetricEigen(T, true);
    const order = ascendingOrder(values.map((value) => -this.problem.dominance(value)));
    const Y = gatherColumns(V as Block, order, Block.columnMajor(T.rows, T.rows));
    this.norm = Math.max(this.norm, -values[0], values[T.rows - 1]);
    this.largestNorm = Math.max(this.largestNorm, this.norm);
    const { rounding, noise } = this;
    return {
      pairs: order.map((k, i) => ({
        value: values[k],
        residual: Math.abs(coupling * Y.get(T.rows - 1, i)),
        rounding,
        noise,
      })),
      Y,
    };
  }

  /** The rounding error of a Ritz value of the current run. */
  private get rounding(): number {
    return EPSILON * this.norm + (this.problem.isInverse ? REMNANT * this.largestNorm : 0);
  }

  private allowance(value: number, tolerance = this.problem.tolerance): number {
    return this.problem.allowance(value, tolerance, this.noise) + this.rounding;
  }

  /** By how much the pair beats the one found that it would displace, as the run's pair number `rank`. */
  private lead({ value }: RitzPair, rank: number): number {
    const { count, dominance } = this.problem;
    const rival = this.found[count - 1 - rank];
    if (!rival) return Infinity;
    return dominance(value) - dominance(rival.value) - Math.max(this.allowance(rival.value), rival.rounding);
  }

  /** How many of the pairs would fill a free place or clearly beat one that has been found. */
  private countWanted(pairs: RitzPair[]): number {
    let wanted = 0;
    while (wanted < Math.min(this.problem.count, pairs.length) && this.lead(pairs[wanted], wanted) > 0) wanted++;
    return wanted;
  }

  /** How many of the wanted pairs this run should finish. The rest gain by waiting only if these set the norm. */
  private countTrusted(pairs: RitzPair[], wanted: number): number {
    const leading = Math.abs(pairs[0].value);
    if (!this.problem.isInverse && leading < this.norm / 2) return wanted;
    // A nearly singular inverse is symmetric only to its noise, which makes up Ritz values of that size.
    const share = Math.max(TRUSTED_SHARE, this.problem.isInverse ? Math.min(0.5, 4 * this.noise * leading) : 0);
    const small = pairs.findIndex(({ value }) => Math.abs(value) < share * leading);
    return small < 0 ? wanted : Math.min(small, wanted);
  }

  /** The largest ratio of a residual to what would end the run. */
  private excess(pairs: RitzPair[], trusted: number, wanted: number): number {
    // The errors of these pairs pass on to all that are found later: to small ones that wait, and to copies of any.
    const tolerance = trusted < wanted ? 0 : this.problem.tolerance;
    const judged = pairs.slice(0, Math.max(1, trusted));
    const allowances = judged.map(({ value }) => this.allowance(value, tolerance));
    if (!this.problem.isInverse) allowances.fill(allowances.reduce((least, one) => Math.min(least, one)));
    if (wanted === 0) allowances[0] = Math.max(allowances[0], -LOSING_SHARE * this.lead(pairs[0], 0));
    return judged.reduce((most, { residual }, i) => Math.max(most, residual && residual / allowances[i]), 0);
  }

  /** Replaces the first `count` vectors of the run by the Ritz vectors. */
  private rotate(Y: Block, count: number): void {
    const { workspace } = this.space;
    const V = this.basis.block.part(0, this.first, this.problem.order, Y.rows);
    workspace.scoped(() => {
      const [factor, strip] = [
        workspace.load(Y.part(0, 0, Y.rows, count)),
        workspace.matrix(Math.min(V.rows, STRIP_ROWS), count),
      ];
      for (let top = 0; top < V.rows; top += STRIP_ROWS) {
        const product = strip.part(0, 0, Math.min(STRIP_ROWS, V.rows - top));
        workspace.gemm(1, V.part(top, 0, product.rows), factor, 0, product);
        workspace.copy(product, V.part(top, 0, product.rows, count));
      }
    });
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
    const { count, locked, dominance } = this.problem;
    const all = [...this.found, ...pairs];
    const best = ascendingOrder(all.map(({ value }) => -dominance(value))).slice(0, count);
    const moved = best.map((k, place) => k !== place && this.basis.vector(locked.length + k).slice());
    moved.forEach((vector, place) => vector && this.basis.vector(locked.length + place).set(vector));
    this.found = best.map((k) => all[k]);
  }
}
