import {
  ascendingOrder,
  Block,
  copyBlock,
  EPSILON,
  gatherColumns,
  IllegalArgumentError,
  multiply,
  symmetricEigen,
} from '@colt-ts/kernels';
import { Basis } from '../iterative/basis.js';
import { combine, dot, fillPseudorandom } from '../vectors.js';

/** A basis has this many vectors besides twice those that are wanted. */
const SPARE_VECTORS = 20;
/** Rounding errors grow with the largest eigenvalue of an inverse, so those below this share of it wait for a later run. */
const TRUSTED_SHARE = 1e-4;
const CHECKS_PER_RESTART = 4;
/** The basis is rotated this many rows at a time, which stay in the cache. */
const STRIP_ROWS = 1024;

/** A symmetric operator whose dominant eigenpairs are wanted. */
export interface EigenProblem {
  readonly operation: string;
  readonly order: number;
  readonly count: number;
  readonly tolerance: number;
  /** For an inverse, the largest magnitudes dominate and errors are relative to each. Otherwise the lowest values do. */
  readonly isInverse: boolean;
  apply(x: Float64Array, y: Float64Array): void;
}

/** What a search has reached. */
export interface EigenEstimate {
  readonly converged: boolean;
  /** The products with the operator. */
  readonly steps: number;
  /** Orthonormal columns: the eigenvectors, or the best approximations. */
  readonly vectors: Block;
  /** The most dominant value met, and a bound on its distance from an eigenvalue. */
  readonly leading: RitzPair;
}

interface RitzPair {
  readonly value: number;
  readonly residual: number;
}

/** The number of vectors that a search keeps. */
export function basisSize(count: number): number {
  return 2 * count + SPARE_VECTORS;
}

/**
 * Thick-restart Lanczos (Wu and Simon, 2000) with full reorthogonalization. One Krylov space holds only one direction of
 * each eigenspace. So runs from new random vectors, orthogonal to all that has been found, follow until one adds nothing.
 */
export class LanczosSearch {
  /** The eigenvectors found, then the vectors of the current run. */
  private readonly basis: Basis;
  private found: RitzPair[] = [];
  private steps = 0;
  private seed = 0;
  /** The largest magnitude of a Ritz value so far. */
  norm = 0;

  constructor(private readonly problem: EigenProblem) {
    const { order, count, operation } = problem;
    this.basis = new Basis(order, Math.min(order, count + basisSize(count)) + 1, operation);
  }

  /** Searches until it is done or has taken `maxSteps` products, but takes enough for `count` approximations. */
  run(maxSteps: number): EigenEstimate {
    const { order, count } = this.problem;
    let outcome = 'progress';
    while (outcome === 'progress' && this.found.length < order) outcome = this.runFromRandomVector(maxSteps);
    const vectors = this.basis.block.part(0, 0, order, count);
    return { converged: outcome !== 'capped', steps: this.steps, vectors, leading: this.found[0] };
  }

  private runFromRandomVector(maxSteps: number): 'progress' | 'complete' | 'capped' {
    const { order, count } = this.problem;
    const first = this.found.length;
    const capacity = Math.min(order - first, basisSize(count));
    const T = Block.columnMajor(capacity, capacity);
    this.placeRandomVector(first);
    for (let size = 0; ;) {
      const from = size;
      const stride = Math.min(Math.ceil(capacity / CHECKS_PER_RESTART), maxSteps - this.steps);
      size = Math.min(capacity, Math.max(count - first, from + Math.max(1, stride)));
      const coupling = this.extend(T, from, size);
      const { pairs, Y } = this.ritzPairs(T.part(0, 0, size, size), coupling);
      const wanted = this.countWanted(pairs);
      const trusted = pairs.slice(0, Math.max(1, wanted)).filter(({ value }) => this.isTrusted(value, pairs[0].value));
      if (trusted.every(({ value, residual }) => residual <= this.allowance(value))) {
        if (wanted === 0) return 'complete';
        this.rotate(Y, trusted.length);
        if (this.problem.isInverse) this.purify(trusted.length);
        this.accept(trusted);
        return 'progress';
      }
      if (this.steps >= maxSteps) {
        this.rotate(Y, wanted);
        this.accept(pairs.slice(0, wanted));
        return 'capped';
      }
      if (size === capacity) size = this.restart(T, pairs.slice(0, Math.min(size - 1, (wanted + size) >> 1)), Y);
    }
  }

  /** Keeps the given Ritz vectors, on which T is diagonal, and the direction of their residuals. Returns their number. */
  private restart(T: Block, kept: RitzPair[], Y: Block): number {
    const first = this.found.length;
    this.rotate(Y, kept.length);
    this.basis.vector(first + kept.length).set(this.basis.vector(first + T.rows));
    T.cells.fill(0);
    kept.forEach(({ value }, i) => T.set(i, i, value));
    return kept.length;
  }

  /** Fills the columns `from` up to `to` of T = Vᵀ A V. Returns the length of the last product's part outside V. */
  private extend(T: Block, from: number, to: number): number {
    const { basis, problem } = this;
    const first = this.found.length;
    let coupling = 0;
    for (let j = from; j < to; j++, this.steps++) {
      const [v, w] = [basis.vector(first + j), basis.vector(first + j + 1)];
      const components = new Float64Array(first + j + 1);
      problem.apply(v, w);
      // Taking out the two large components first leaves one pass of Gram-Schmidt enough.
      if (coupling !== 0) combine(-(components[first + j - 1] = coupling), basis.vector(first + j - 1), 1, w);
      combine(-(components[first + j] = dot(v, w)), v, 1, w);
      coupling = basis.orthonormalize(first + j + 1, components);
      if (!Number.isFinite(coupling + components[first + j])) {
        throw new IllegalArgumentError(`${problem.operation}: the operator gave NaN or Infinity`);
      }
      if (first + j + 1 === problem.order) coupling = 0;
      else if (coupling === 0) this.placeRandomVector(first + j + 1);
      for (let i = 0; i <= j; i++) {
        T.set(i, j, components[first + i]);
        T.set(j, i, components[first + i]);
      }
    }
    return coupling;
  }

  private placeRandomVector(k: number): void {
    fillPseudorandom(this.basis.vector(k), this.seed++);
    this.basis.orthonormalize(k, new Float64Array(k));
  }

  /** The eigenvalues of T, the most dominant first, and its eigenvectors. */
  private ritzPairs(T: Block, coupling: number): { pairs: RitzPair[]; Y: Block } {
    const { values, V } = symmetricEigen(T, true);
    const order = ascendingOrder(values.map((value) => -this.dominance(value)));
    const Y = gatherColumns(V as Block, order, Block.columnMajor(T.rows, T.rows));
    this.norm = Math.max(this.norm, -values[0], values[T.rows - 1]);
    return {
      pairs: order.map((k, i) => ({ value: values[k], residual: Math.abs(coupling * Y.get(T.rows - 1, i)) })),
      Y,
    };
  }

  private dominance(value: number): number {
    return this.problem.isInverse ? Math.abs(value) : -value;
  }

  private allowance(value: number): number {
    return Math.max(this.problem.tolerance, EPSILON) * (this.problem.isInverse ? Math.abs(value) : this.norm);
  }

  private isTrusted(value: number, leading: number): boolean {
    return !this.problem.isInverse || Math.abs(value) >= TRUSTED_SHARE * Math.abs(leading);
  }

  /** How many of the pairs would fill a free place or clearly beat one that has been found. */
  private countWanted(pairs: RitzPair[]): number {
    const { count } = this.problem;
    let wanted = 0;
    for (; wanted < Math.min(count, pairs.length); wanted++) {
      const rival = this.found[count - 1 - wanted];
      if (rival && this.dominance(pairs[wanted].value) <= this.dominance(rival.value) + this.allowance(rival.value))
        break;
    }
    return wanted;
  }

  /** Replaces the first `count` vectors of the run by the Ritz vectors. */
  private rotate(Y: Block, count: number): void {
    const V = this.basis.block.part(0, this.found.length, this.problem.order, Y.rows);
    const strip = Block.columnMajor(Math.min(V.rows, STRIP_ROWS), count);
    for (let top = 0; top < V.rows; top += STRIP_ROWS) {
      const product = strip.part(0, 0, Math.min(STRIP_ROWS, V.rows - top));
      multiply(1, V.part(top, 0, product.rows), Y.part(0, 0, Y.rows, count), 0, product);
      copyBlock(product, V.part(top, 0, product.rows, count));
    }
  }

  /** A nearly singular inverse is applied with large errors. One more product takes out what they mixed in. */
  private purify(count: number): void {
    for (let k = this.found.length; k < this.found.length + count; k++) {
      this.problem.apply(this.basis.vector(k).slice(), this.basis.vector(k));
      this.basis.orthonormalize(k, new Float64Array(k));
    }
  }

  /** Adds the leading pairs of the run to those found, and keeps the best in order. */
  private accept(pairs: RitzPair[]): void {
    const all = [...this.found, ...pairs];
    const best = ascendingOrder(all.map(({ value }) => -this.dominance(value))).slice(0, this.problem.count);
    const sorted = gatherColumns(this.basis.block, best, Block.columnMajor(this.problem.order, best.length));
    this.basis.block.cells.set(sorted.cells);
    this.found = best.map((k) => all[k]);
  }
}
