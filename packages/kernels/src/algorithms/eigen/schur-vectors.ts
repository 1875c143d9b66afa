import type { Workspace } from '../../machinery/workspace/workspace.js';
import type { Block } from '../../machinery/blocks/block.js';
import { fillBlock, maxAbs } from '../../machinery/blocks/cellwise.js';
import { EPSILON, powerOfTwoScale } from '../../basics/floating-point.js';
import { MutableComplex } from './mutable-complex.js';
import { eigenvaluesAt, startsPair } from './two-by-two.js';

/** A vector is scaled back when a cell passes this, and no pivot is below SMALLEST_PIVOT ‖T‖, so none overflows. */
export const LARGEST_CELL = 1e10;
export const SMALLEST_PIVOT = 1e-130;

const fresh = (count: number): MutableComplex[] => Array.from({ length: count }, () => new MutableComplex());
/** The cells of a diagonal block of T - λ I, row by row; and the unknowns of its rows. */
const block = /* @__PURE__ */ fresh(4);
const unknowns = /* @__PURE__ */ fresh(2);

/**
 * Fills X with eigenvectors of the quasi-triangular T, by back substitution. A complex pair takes two columns: the
 * real and imaginary parts of the vector for its positive imaginary value. `noise` is that of `schurNoise`.
 */
export function quasiTriangularVectors(workspace: Workspace, T: Block, X: Block, noise: Block | undefined): Block {
  fillBlock(X, 0);
  const substitution = new BackSubstitution(workspace, T, X, noise);
  for (let k = 0; k < T.rows; k += startsPair(T, k) ? 2 : 1) substitution.findVector(k);
  return X;
}

/** Solves (T - λ I) x = b up to a factor, in a column of X, or in two for a complex λ. */
export class BackSubstitution {
  private readonly floor: number;
  /** The eigenvalue in hand, its column, and whether the next column holds an imaginary part. */
  private readonly value = new MutableComplex();
  private k = 0;
  private isPair = false;
  /** How much of the eigenvalue may be rounding error. */
  private valueNoise = 0;
  /** How many cells of the vector may be non-zero. */
  private length = 0;

  constructor(
    private readonly workspace: Workspace,
    private readonly T: Block,
    private readonly X: Block,
    private readonly noise: Block | undefined,
  ) {
    this.floor = SMALLEST_PIVOT * (maxAbs(T) || 1);
  }

  /** Finds the eigenvector for the diagonal block at k, in the same columns of X, which must be zero. */
  findVector(k: number): void {
    const { T } = this;
    this.k = k;
    this.isPair = startsPair(T, k);
    if (this.isPair) {
      const { first, lead, imaginary } = eigenvaluesAt(T, k);
      const size = Math.abs(lead) + imaginary + Math.abs(T.get(k + 1, k));
      this.value.set(first, imaginary);
      unknowns[0].set(lead / size, imaginary / size);
      unknowns[1].set(T.get(k + 1, k) / size);
    } else {
      this.value.set(T.get(k, k));
      unknowns[0].set(1);
    }
    this.length = k + (this.isPair ? 2 : 1);
    this.valueNoise = this.noiseOfBlock(k, this.length - k);
    this.settle(k, this.length - k);
    this.substituteAbove(k);
  }

  /** Overwrites b, in the leading columns of X, with x. */
  solveShifted(re: number, im: number, isPair: boolean): void {
    this.value.set(re, im);
    this.valueNoise = 0;
    this.k = 0;
    this.isPair = isPair;
    this.length = this.T.rows;
    this.substituteAbove(this.length);
  }

  private substituteAbove(end: number): void {
    const { T } = this;
    while (end > 0) {
      const order = startsPair(T, end - 2) ? 2 : 1;
      end -= order;
      this.loadBlock(end, order);
      if (order === 2) this.solveTwo(end);
      else this.divide(unknowns[0], block[0], end, 1);
      this.settle(end, order);
    }
  }

  private loadBlock(top: number, order: number): void {
    const { T, X, k, value } = this;
    for (let i = 0; i < order; i++) {
      unknowns[i].set(X.get(top + i, k), this.isPair ? X.get(top + i, k + 1) : 0);
      block[3 * i].set(T.get(top + i, top + i) - value.re, -value.im);
      if (order === 2) block[1 + i].set(T.get(top + i, top + 1 - i));
    }
  }

  private noiseOfBlock(top: number, order: number): number {
    const last = top + order - 1;
    return this.noise ? Math.max(this.noise.get(top, top), this.noise.get(last, last)) : 0;
  }

  /** The size below which a pivot of the diagonal block at `top` is rounding error. */
  private smallestPivot(top: number, order: number): number {
    return Math.max(EPSILON * this.value.size(), this.floor, this.valueNoise, this.noiseOfBlock(top, order));
  }

  /**
   * Solves for an unknown of the diagonal block at `top`. A pivot that vanishes marks a repeated eigenvalue. If the
   * right-hand side vanishes too the unknown is free, and 0 keeps this vector apart from the earlier one. Otherwise the
   * eigenvalue is defective, and a pivot of the size of a rounding error keeps T x = λ x to rounding.
   */
  private divide(unknown: MutableComplex, pivot: MutableComplex, top: number, order: number): void {
    const smallest = this.smallestPivot(top, order);
    if (pivot.size() >= smallest) return void unknown.divide(pivot);
    const { noise, X, k } = this;
    let rowNoise = 0;
    let squares = 0;
    for (let j = top + order; noise && j < this.length; j++) {
      rowNoise = Math.max(rowNoise, noise.get(top, j), noise.get(top + order - 1, j));
      squares += X.get(j, k) ** 2 + (this.isPair ? X.get(j, k + 1) ** 2 : 0);
    }
    if (unknown.size() <= rowNoise * Math.sqrt(squares)) unknown.set(0);
    else unknown.divide(pivot.set(Math.max(smallest, rowNoise)));
  }

  /** Elimination with complete pivoting. Flipping bit 0 of a cell's index changes its column, and bit 1 its row. */
  private solveTwo(top: number): void {
    let best = 0;
    for (let cell = 1; cell < 4; cell++) if (block[cell].size() > block[best].size()) best = cell;
    const smallest = this.smallestPivot(top, 2);
    const pivot = block[best].size() < smallest ? block[best].set(smallest) : block[best];
    const beside = block[best ^ 1];
    const multiplier = block[best ^ 2].divide(pivot);
    const first = unknowns[best >> 1];
    const second = unknowns[1 - (best >> 1)].subtractProduct(multiplier, first);
    this.divide(second, block[best ^ 3].subtractProduct(multiplier, beside), top, 2);
    first.subtractProduct(beside, second).divide(pivot);
    unknowns[best & 1] = first;
    unknowns[1 - (best & 1)] = second;
  }

  /** Stores the unknowns from row `top` on, and moves their share to the right-hand side above. */
  private settle(top: number, order: number): void {
    const { cells, ops } = this.workspace;
    const largest = Math.max(unknowns[0].size(), unknowns[order - 1].size());
    const scale = largest > LARGEST_CELL ? powerOfTwoScale(largest) : 1;
    for (let part = 0; part < (this.isPair ? 2 : 1); part++) {
      const x = this.X.at(0, this.k + part);
      if (scale !== 1) ops.scale(this.length, scale, x);
      for (let i = 0; i < order; i++) {
        cells[x + top + i] = scale * (part === 0 ? unknowns[i].re : unknowns[i].im);
        if (top > 0) ops.axpy(top, -cells[x + top + i], this.T.at(0, top + i), x);
      }
    }
  }
}
