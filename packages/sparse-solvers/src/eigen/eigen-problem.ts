// What a Lanczos search is given, and what it returns.
import type { Resident } from '../iterative/resident.js';
import type { EigenRequest } from './request.js';

/** An operator, symmetric under the mass, whose dominant eigenpairs stand for those that the user wants. */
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
