import type { Product } from '../iterative/resident.js';

/** A shift this far from a value, relative to it, is clear of the rounding errors of most factorizations. */
export const CLEARANCE = 1e-12;

/** The product with (A − shift M)⁻¹. */
export interface Inverse {
  readonly shift: number;
  readonly apply: Product;
}

/** Inverts A − σ M for a symmetric A. */
export interface Shifter {
  /** Shifts just below the spectrum, given that the lowest eigenvalue is probably within `doubt` of `lowest`. */
  below(lowest: number, doubt: number): Inverse;
  /** Shifts to `target`. If that is an eigenvalue to working precision, it steps back against `direction`. */
  near(target: number, direction: number): Inverse;
}
