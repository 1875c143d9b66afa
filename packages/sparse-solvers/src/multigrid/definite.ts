import { IllegalArgumentError } from '@colt-ts/kernels';

/** Beside a unit diagonal, a smaller energy may be what rounding has left of a null vector's. It is raised to this. */
export const LEAST_ENERGY = 1e-10;
/** An energy below minus this is no rounding error. */
const NEGATIVE_ENERGY = 1e-3;

/** A positive stand-in for an energy xᵀ A x, or an error if it shows that A is indefinite. */
export function raised(energy: number): number {
  if (energy > -NEGATIVE_ENERGY) return Math.max(Math.abs(energy), LEAST_ENERGY);
  throw new IllegalArgumentError('multigrid: the matrix must be positive definite, but has a negative eigenvalue');
}
