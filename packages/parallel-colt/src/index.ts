export { Norm } from './basics/norm.js';
export { DComplexProperty, DoubleProperty } from './basics/properties.js';
export { DenseDoubleAlgebra } from './dense/algebra.js';
export { SmpDoubleBlas } from './dense/blas.js';
export { DenseDoubleCholeskyDecomposition } from './dense/cholesky.js';
export { DenseDoubleQRDecomposition } from './dense/qr.js';
export { DoubleSorting } from './dense/sorting.js';
export { DenseDoubleSingularValueDecomposition } from './dense/svd.js';
export * from './iterative/exceptions.js';
export * from './iterative/monitor.js';
export {
  AbstractDoublePreconditioner,
  DoubleAMG,
  DoubleDiagonal,
  DoubleICC,
  DoubleIdentity,
  DoubleILU,
  DoubleILUT,
  type DoublePreconditioner,
} from './iterative/preconditioners.js';
export * from './iterative/solvers.js';
export { SparseDoubleAlgebra } from './sparse/algebra.js';
export { SparseDComplexAlgebra } from './sparse/complex-algebra.js';
export * from './sparse/complex-decompositions.js';
export * from './sparse/decompositions.js';
