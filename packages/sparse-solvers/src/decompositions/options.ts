import { checkOptions, refuse } from '@colt-ts/matrix';
import { Budget } from '../basics/memory-limit.js';

/**
 * What every sparse decomposition accepts.
 *
 * @category Sparse solvers
 */
export interface SparseDecompositionOptions {
  /** The most memory, in bytes, that the factorization may take. Default {@link getSparseMemoryLimit}. */
  memoryLimit?: number;
  /**
   * The order of the columns. The default, `'fill-reducing'`, keeps the factors sparse. `'natural'` keeps the given
   * order, at the cost of whatever fill that brings; LU still exchanges rows, and QR still puts dependent columns last.
   */
  ordering?: 'fill-reducing' | 'natural';
}

/**
 * What {@link SparseLUDecomposition} accepts.
 *
 * @category Sparse solvers
 */
export interface SparseLUOptions extends SparseDecompositionOptions {
  /**
   * A pivot must be at least this share of the largest entry in its column, after scaling. From above 0 up to 1, which
   * is partial pivoting; smaller values keep the factors sparser. Default 0.1. With the natural ordering, entries
   * are compared without scaling unless that proves unstable.
   */
  pivotThreshold?: number;
}

/** The options that every decomposition has, as they were when it was made. */
export interface Settings {
  readonly isNatural: boolean;
  budgetFor(operation: string): Budget;
}

/** Checks the options of a decomposition, whose own have the `others` names. */
export function readSettings(operation: string, options: SparseDecompositionOptions, ...others: string[]): Settings {
  checkOptions(operation, options, ['memoryLimit', 'ordering', ...others]);
  const { memoryLimit, ordering = 'fill-reducing' } = options;
  if (ordering !== 'natural' && ordering !== 'fill-reducing') {
    refuse(operation, 'ordering to be "fill-reducing" or "natural"', ordering);
  }
  return { isNatural: ordering === 'natural', budgetFor: (name) => new Budget(name, memoryLimit) };
}
