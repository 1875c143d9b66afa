import { NotConvergedError } from '@colt-ts/kernels';
import type { Fronts } from '../analysis/fronts.js';
import { analyzeCholesky, factorCholesky } from '../cholesky/cholesky-factor.js';
import { add, type Compressed, diagonalOf, identity, norm1 } from '../basics/compressed.js';
import { analyzeLu } from '../lu/lu-analysis.js';
import { DEFAULT_PIVOT_THRESHOLD } from '../lu/lu-factor.js';
import { multifrontalLu } from '../lu/multifrontal-lu.js';
import { Budget, orRefusal } from '../basics/memory-limit.js';
import { matchLargeEntries } from '../ordering/matching.js';
import { ScaledSystem, unscaled } from '../factors/scaled-system.js';
import { normalizingExponent, scaleMatrix } from '../basics/scaling.js';
import { fillPseudorandom, onCopy } from '../basics/vectors.js';
import { type Accuracy, ROUNDINGS } from './accuracy.js';
import { normalizeUnder, weighted } from './mass.js';
import { CLEARANCE, type Inverse, type Shifter } from './shifter.js';

/** A shift that fails is moved this many times as far. */
const RETREAT = 4;
const MAX_RETREATS = 64;
/** The dense kernels of a factorization do about this many multiplications in the time of one in an iteration. */
const KERNEL_SPEEDUP = 4;

/** Inverts by Cholesky below the spectrum, and by LU inside it. Nothing is ordered until something is asked. */
export class FactoringShifter implements Shifter {
  private analysis?: Fronts | Error;

  constructor(
    private readonly A: Compressed,
    private readonly accuracy: Accuracy,
    private readonly operation: string,
  ) {}

  private get fronts(): Fronts | Error {
    const { A, accuracy } = this;
    const ones = (B: Compressed): Compressed => ({ ...B, values: B.values.slice().fill(1) });
    const pattern = (): Compressed => (accuracy.mass ? add(1, ones(A), 1, ones(accuracy.mass)) : A);
    return (this.analysis ??= orRefusal(() => analyzeCholesky(pattern(), new Budget(this.operation))));
  }

  /** The time of a Cholesky factorization, in multiplications of an iteration. Infinite if it is too large. */
  cost(): number {
    return this.fronts instanceof Error ? Infinity : this.fronts.multiplications / KERNEL_SPEEDUP;
  }

  /** The inverse if `shift` is below every eigenvalue, which is exactly when there is a Cholesky factor. */
  definiteAt(shift: number): Inverse | undefined {
    const { fronts } = this;
    if (fronts instanceof Error) throw fronts;
    const system = factorCholesky(this.shifted(shift), fronts, this.operation);
    return system && { shift, apply: onCopy(unscaled(system.factors, system.scaling).solve) };
  }

  below(lowest: number, doubt: number): Inverse {
    for (const shift of this.shiftsBelow(lowest, doubt)) {
      const inverse = this.definiteAt(shift);
      if (inverse) return inverse;
    }
    throw new NotConvergedError(`${this.operation}: found no shift below the eigenvalues`, 0);
  }

  /** Guesses, from the boldest down. */
  private *shiftsBelow(lowest: number, doubt: number): Generator<number> {
    const least = ROUNDINGS * this.accuracy.leastNoise || 1;
    let mayBeSemidefinite = lowest + doubt > 0;
    for (let retreat = 0, factor = 1; retreat < MAX_RETREATS; retreat++, factor *= RETREAT) {
      const floor = gershgorinFloor(this.A, factor * CLEARANCE, this.accuracy.mass) - least;
      const shift = Math.max(lowest - factor * Math.max(doubt, least), floor);
      if (shift < 0 && mayBeSemidefinite) {
        mayBeSemidefinite = false;
        yield* [0, -ROUNDINGS * least].filter((guess) => guess > shift);
      }
      yield shift;
    }
  }

  near(target: number, direction: number): Inverse {
    const { accuracy, operation } = this;
    const { mass } = accuracy;
    const budget = new Budget(operation);
    for (let retreat = 0, offset = 0; retreat < MAX_RETREATS; retreat++) {
      const shift = target - direction * offset;
      const system = this.factorLu(shift, budget);
      let noise = accuracy.leastNoise;
      if (system) {
        // Two steps of inverse iteration show the nearest eigenvalue's distance, and how sure that eigenvalue is.
        let v = system.solve(fillPseudorandom(new Float64Array(this.A.rows), 0));
        normalizeUnder(mass, v);
        const distance = 1 / normalizeUnder(mass, (v = system.solve(weighted(mass, v))));
        noise = accuracy.noise(v) || noise;
        if (distance > (ROUNDINGS / RETREAT) * noise) return { shift, apply: (x, y) => y.set(system.solve(x)) };
      }
      offset = Math.max(RETREAT * offset, ROUNDINGS * noise, CLEARANCE * Math.abs(target)) || 1;
    }
    throw new NotConvergedError(`${operation}: found no shift at which the matrix is nonsingular`, 0);
  }

  /**
   * Factors under the scaling by which pairs are judged. That of a matching, which suits linear systems, would blow up a
   * tiny shift on a zero diagonal to a pivot, and be stable only in its own units.
   */
  private factorLu(shift: number, budget: Budget): ScaledSystem | undefined {
    const least = Math.sqrt(Math.abs(shift));
    const exponents = Int32Array.from(this.accuracy.roots, (root) => normalizingExponent(Math.max(root, least)));
    const scaling = { rows: exponents, columns: exponents };
    const A = this.shifted(shift);
    const scaled = scaleMatrix(A, scaling);
    const rowOf = matchLargeEntries(scaled)?.rowOf;
    const factors =
      rowOf && multifrontalLu(scaled, analyzeLu(A, rowOf, budget), DEFAULT_PIVOT_THRESHOLD, budget).factors;
    return factors && new ScaledSystem(A, scaling, scaled, factors);
  }

  private shifted(shift: number): Compressed {
    return add(1, this.A, -shift, this.accuracy.mass ?? identity(this.A.rows));
  }
}

/** No eigenvalue is below this, even if each cell changes by the share `margin`. */
export function gershgorinFloor(A: Compressed, margin: number, mass?: Compressed): number {
  const floor = diagonalOf(A).reduce((least, diagonal, j) => {
    let radius = 0;
    for (let p = A.starts[j]; p < A.starts[j + 1]; p++) if (A.indexes[p] !== j) radius += Math.abs(A.values[p]);
    return Math.min(least, diagonal - radius - margin * (Math.abs(diagonal) + radius));
  }, Infinity);
  return !mass ? floor : floor >= 0 ? floor / norm1(mass) : -Infinity;
}
