import { EPSILON, NotConvergedError } from '@colt-ts/kernels';
import { combine, dot, fillPseudorandom } from '../basics/vectors.js';
import type { Accuracy } from './accuracy.js';
import { weighted } from './mass.js';
import type { Inverse, Shifter } from './shifter.js';

/** A shift stays this share of the lightest row away from the spectrum, since solves slow down as it gets nearer. */
const LEAST_DISTANCE = 1e-6;
/** A shift that fails is moved this many times as far. */
const RETREAT = 16;

/** Lets the search tell this failure from one in the user's operator. */
export class InversionError extends NotConvergedError {}

/**
 * Inverts A − σ M without factors, by conjugate gradients under the scales of the rows, which take the sting out of
 * huge cells. That needs σ below the spectrum. It gives up after `maxProducts` products with A.
 */
export class IterativeShifter implements Shifter {
  products = 0;

  constructor(
    private readonly accuracy: Accuracy,
    private readonly maxProducts: number,
  ) {}

  below(lowest: number, doubt: number): Inverse {
    const { roots, leastNoise } = this.accuracy;
    const least = (LEAST_DISTANCE / EPSILON) * leastNoise;
    const probe = fillPseudorandom(new Float64Array(roots.length), 0).map((cell, i) => cell * roots[i]);
    // Where the guess leaves the sign open, zero is the better start.
    const [start, step] = Math.abs(lowest) < doubt ? [0, least] : [lowest, Math.max(doubt, least)];
    for (let offset = step; offset > 0 && offset < Infinity; offset *= RETREAT) {
      const shift = start - offset;
      if (!this.solve(shift, probe, probe.slice())) continue;
      return { shift, apply: (x, y) => this.solve(shift, x, y) || this.fail() };
    }
    return this.fail();
  }

  near(): Inverse {
    return this.fail();
  }

  private fail(): never {
    throw new InversionError('conjugate gradients cannot invert the shifted matrix', this.products);
  }

  /** Solves (A − shift M) x = b to rounding. False if a direction shows that the matrix is not positive definite. */
  private solve(shift: number, b: Float64Array, x: Float64Array): boolean {
    const { roots, apply, mass } = this.accuracy;
    const weights = roots.map((root) => 1 / (root * root + Math.abs(shift)));
    const r = b.slice();
    const p = r.map((cell, i) => cell * weights[i]);
    const q = new Float64Array(b.length);
    x.fill(0);
    for (let energy = dot(r, p), goal = EPSILON ** 2 * energy; !(energy <= goal);) {
      if (this.products >= this.maxProducts) this.fail();
      this.products++;
      apply(p, q);
      combine(-shift, weighted(mass, p), 1, q);
      const length = energy / dot(p, q);
      if (!(length > 0 && length < Infinity)) return false;
      combine(length, p, 1, x);
      combine(-length, q, 1, r);
      for (let i = 0; i < q.length; i++) q[i] = r[i] * weights[i];
      const before = energy;
      energy = dot(r, q);
      combine(1, q, energy / before, p);
    }
    return true;
  }
}
