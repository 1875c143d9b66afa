/**
 * What every sparse decomposition accepts.
 *
 * @category Sparse solvers
 */
export interface SparseDecompositionOptions {
  /** The most memory, in bytes, that the factorization may take. Default {@link getSparseMemoryLimit}. */
  memoryLimit?: number;
}

/**
 * What {@link SparseLUDecomposition} accepts.
 *
 * @category Sparse solvers
 */
export interface SparseLUOptions extends SparseDecompositionOptions {
  /**
   * A pivot must be at least this share of the largest entry in its column, after scaling. From above 0 up to 1, which
   * is partial pivoting; smaller values keep the factors sparser. Default 0.1.
   */
  pivotThreshold?: number;
}
