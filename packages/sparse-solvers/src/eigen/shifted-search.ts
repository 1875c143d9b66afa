import type { Compressed } from '../basics/compressed.js';
import { foreign } from '../iterative/resident.js';
import { combine, dot } from '../basics/vectors.js';
import { type Accuracy, type Measure, ROUNDINGS } from './accuracy.js';
import type { EigenEstimate, RitzPair } from './eigen-problem.js';
import { basisSize, lanczos } from './lanczos.js';
import { normalizeUnder, weighted } from './mass.js';
import type { EigenRequest } from './request.js';
import type { Outcome } from './results.js';
import { CLEARANCE, type Inverse, type Shifter } from './shifter.js';

/** A shift is improved if this many restarts have not been enough. */
const RESTARTS_PER_SHIFT = 10;
/** Each shift gains about twelve digits on the next eigenvalue, so these cross the range of doubles. */
const MAX_FRUITLESS_SHIFTS = 50;
/** Inverse iteration damps the eigenvalues that are this many times as far from the shift. */
const FARTHER = 4;
/** The sign and size of a Ritz value can be told if it is this many times its rounding error. */
const SEEN = 1e4;
const POLISHING_STEPS = 3;
/** A misfit below this leaves room for giving way later. */
const SNUG = 0.25;
/** An overlap of two vectors up to this is rounding. Taking it out would spoil their small cells. */
const NEGLIGIBLE = 1e-14;

interface Pair {
  readonly value: number;
  readonly vector: Float64Array;
}

/** Where the next eigenvalue probably is. */
export interface Guess {
  readonly value: number;
  readonly doubt: number;
}

/**
 * Lanczos on (A − σ M)⁻¹ M resolves eigenvalues only to ε times their distance from σ. So each pair is checked against A.
 * Those that pass are settled and projected out, and σ moves up to the first that does not.
 */
export class ShiftedSearch {
  private settled: Pair[] = [];
  /** Approximations of all that are wanted, in case the search fails. */
  private best: Float64Array[] = [];

  constructor(
    private readonly request: EigenRequest,
    private readonly accuracy: Accuracy,
    private readonly shifter: Shifter,
    private readonly maxSteps: number,
    private steps: number,
  ) {}

  /** The lowest pairs. `first` is an inverse to start with, if one is at hand. */
  lowest(guess: Guess, first?: Inverse): Outcome {
    this.advance(-Infinity, 1, this.request.count, guess, first);
    return this.outcome();
  }

  /**
   * The pairs nearest to `target`. What a search there cannot finish, it counts on each side. What is too far even for
   * that, it leaves to a search from a shift that is clear of the near eigenvalues.
   */
  nearest(target: number): Outcome {
    let inverse = this.shifter.near(target, 1);
    const origin = inverse.shift;
    for (let round = 0; round < MAX_FRUITLESS_SHIFTS; round++) {
      const { shift } = inverse;
      const count = this.request.count - this.settled.length;
      const estimate = this.iterate(
        inverse,
        (value) => Math.abs(value / (1 + (shift - origin) * value)),
        count,
        Infinity,
      );
      const gained = this.settle(estimate, inverse);
      if (estimate.certain < count) break;
      const { pairs } = estimate;
      const unseen = pairs.findIndex(({ value, rounding }, j) => j >= gained && Math.abs(value) <= SEEN * rounding);
      const seen = pairs.slice(gained, unseen < 0 ? count : unseen);
      for (const side of [-1, 1]) {
        const wanted = seen.filter(({ value }) => side * value > 0);
        if (wanted.length === 0) continue;
        const guess = this.guess(estimate, pairs.indexOf(wanted[0]), shift, side);
        if (!this.advance(origin, side, wanted.length, guess)) return this.outcome();
      }
      if (unseen < 0) break;
      inverse = this.shifter.near(origin + 1 / (FARTHER * SEEN * pairs[unseen].rounding), 1);
    }
    return this.outcome();
  }

  /** Settles the next `count` eigenvalues that follow `origin` in the `direction` 1 or −1. Returns whether it could. */
  private advance(origin: number, direction: number, count: number, guess: Guess, first?: Inverse): boolean {
    const { shifter } = this;
    let allowed = RESTARTS_PER_SHIFT * basisSize(count);
    for (let fruitless = 0; fruitless < MAX_FRUITLESS_SHIFTS; fruitless++) {
      if ((this.request.progress.stopped || this.steps + count > this.maxSteps) && this.best.length > 0) break;
      const isOutside = origin === -Infinity && this.settled.length === 0;
      const inverse =
        first ??
        (isOutside
          ? shifter.below(guess.value, guess.doubt)
          : shifter.near(guess.value - direction * guess.doubt, direction));
      first = undefined;
      const { shift } = inverse;
      // What a shift has passed by mistake is still wanted, but not what lies behind the origin.
      const dominance = (value: number): number =>
        direction * (shift - origin + 1 / value) >= 0 ? Math.abs(value) : -Math.abs(value);
      const estimate = this.iterate(inverse, dominance, count, allowed);
      const ahead = estimate.pairs.filter(({ value }) => dominance(value) > 0);
      const passed = ahead.filter(({ value, residual, rounding }) => direction * value < -residual - rounding).pop();
      if (passed) {
        guess = { value: shift + 1 / passed.value, doubt: guess.doubt + Math.abs(1 / passed.value) };
        continue;
      }
      const gained = this.settle({ ...estimate, certain: Math.min(estimate.certain, ahead.length) }, inverse);
      if ((count -= gained) === 0) return true;
      const { doubt } = guess;
      guess = this.guess(estimate, gained, shift, direction);
      if (gained > 0) fruitless = 0;
      else if (estimate.certain < count) allowed *= 2;
      else if (fruitless > 0 && Math.abs(guess.doubt - doubt) < doubt / 8) break;
    }
    return false;
  }

  private iterate(
    { shift, apply }: Inverse,
    dominance: (value: number) => number,
    count: number,
    allowed: number,
  ): EigenEstimate {
    const estimate = lanczos(
      {
        ...this.request,
        count,
        operator: foreign(this.request.order, this.request.order, (x, y) => apply(weighted(this.accuracy.mass, x), y)),
        dominance,
        isInverse: true,
        locked: this.settled.map(({ vector }) => vector),
        noise: (v) => this.accuracy.noise(v),
        // θ stands for λ = σ + 1 / θ, so an error in θ is θ² times that in λ.
        allowance: (value, tolerance, noise) =>
          Math.abs(value) * (tolerance * Math.abs(shift * value + 1) + noise * Math.abs(value)),
      },
      Math.min(allowed, this.maxSteps - this.steps),
    );
    this.steps += estimate.steps;
    const all = [...this.settled.map(({ vector }) => vector), ...estimate.vectors];
    if (all.length === this.request.count) this.best = all;
    return estimate;
  }

  /** Where pair j of an inverse puts its eigenvalue. */
  private guess({ pairs }: EigenEstimate, j: number, shift: number, direction: number): Guess {
    const error = pairs[j].residual + pairs[j].rounding;
    const distance = 1 / Math.max(Math.abs(pairs[j].value), error);
    const value = shift + direction * distance;
    const overshoot = distance - 1 / (1 / distance + 2 * error);
    const noise = Math.min(ROUNDINGS * pairs[j].noise, distance / 2);
    return { value, doubt: overshoot + noise + CLEARANCE * (distance + Math.abs(value)) };
  }

  /** Settles the leading certain pairs that pass the check, and returns their number. */
  private settle({ certain, pairs, vectors }: EigenEstimate, inverse: Inverse): number {
    const sound = [...this.settled.map(({ vector }) => vector), ...vectors]
      .map((v) => this.measure(v))
      .filter(({ misfit }) => misfit <= 1);
    let j = 0;
    while (j < certain && this.admit(vectors[j], pairs[j], inverse, sound)) j++;
    return j;
  }

  /**
   * Settles a Ritz vector, if it passes. It is orthogonal to the settled ones, so it has taken up their errors. Inverse
   * iteration rids it of those from farther eigenvalues, whose vectors give way. The `sound` pairs are known to pass.
   */
  private admit(candidate: Float64Array, ritz: RitzPair, { shift, apply }: Inverse, sound: Measure[]): boolean {
    const { mass } = this.accuracy;
    const distance = 1 / Math.abs(ritz.value);
    const blur = ritz.rounding * distance * distance;
    const isFar = ({ value }: Pair): boolean => Math.abs(value - shift) > FARTHER * distance;
    const far = this.settled.filter(isFar);
    const pairs = this.settled.filter((pair) => !isFar(pair));
    let vector = orthonormalize(candidate, this.settled, mass);
    let { value, misfit } = this.measure(vector);
    for (let step = 0; step < POLISHING_STEPS && !(misfit <= SNUG); step++) {
      apply(weighted(mass, vector), (vector = new Float64Array(vector.length)));
      orthonormalize(vector, pairs, mass);
      ({ value, misfit } = this.measure(vector));
    }
    this.accuracy.snap(vector);
    const crowd = sound.reduce(
      (most, other) => (Math.abs(other.value - value) <= ROUNDINGS * other.noise ? Math.max(most, other.noise) : most),
      0,
    );
    if (!(this.measure(vector, blur, crowd).misfit <= 1)) return false;
    const moved = [{ value, vector }];
    pairs.push(moved[0]);
    for (let pair of far) {
      const image = weighted(mass, pair.vector);
      if (moved.some((other) => Math.abs(dot(other.vector, image)) > NEGLIGIBLE)) {
        moved.push((pair = { ...pair, vector: orthonormalize(pair.vector.slice(), pairs, mass) }));
        if (!(this.measure(pair.vector).misfit <= 1)) return false;
      }
      pairs.push(pair);
    }
    this.settled = pairs;
    return true;
  }

  private measure(vector: Float64Array, blur = 0, crowd = 0): Measure {
    return this.accuracy.measure(vector, this.request.tolerance, blur, crowd);
  }

  private outcome(): Outcome {
    const converged = this.settled.length === this.request.count;
    return { vectors: converged ? this.settled.map(({ vector }) => vector) : this.best, steps: this.steps, converged };
  }
}

/** Makes x a unit vector orthogonal to those of the `others`, by modified Gram-Schmidt, and returns it. */
function orthonormalize(x: Float64Array, others: Pair[], mass?: Compressed): Float64Array {
  normalizeUnder(mass, x);
  for (let pass = 0, length = 0; pass < 3 && length < Math.SQRT1_2; pass++) {
    const image = weighted(mass, x);
    for (const { vector } of others) {
      const overlap = dot(vector, image);
      if (Math.abs(overlap) > NEGLIGIBLE) combine(-overlap, vector, 1, x);
    }
    length = normalizeUnder(mass, x);
  }
  return x;
}
