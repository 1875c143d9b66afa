/**
 * Matrices, views, functions, decompositions and solvers. This entry point has no dependencies and runs anywhere.
 *
 * @module colt-ts
 */
export {
  ArithmeticError,
  type Backend,
  ConcurrencyUtils,
  getBackend,
  IllegalArgumentError,
  IndexOutOfBoundsError,
  NonSquareMatrixError,
  NotConvergedError,
  ParseError,
  setBackend,
  SingularMatrixError,
  UnsupportedOperationError,
} from '@colt-ts/kernels';
export * from './algebra.js';
export * from './element-types.js';
export * from './matrices.js';
export * from './sparse-solvers.js';
