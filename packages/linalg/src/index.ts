export { Algebra } from './algebra/algebra.js';
export type { Blas } from './blas/blas.js';
export { MatrixBlas } from './blas/matrix-blas.js';
export { SeqBlas } from './blas/seq-blas.js';
export { SmpBlas } from './blas/smp-blas.js';
export { CholeskyDecomposition } from './decompositions/cholesky-decomposition.js';
export { type EigenOptions, EigenvalueDecomposition } from './decompositions/eigenvalue-decomposition.js';
export {
  type DecompositionSolver,
  type DenseIfDense,
  LUDecomposition,
  type LUOptions,
} from './decompositions/lu-decomposition.js';
export { LUDecompositionQuick } from './decompositions/lu-decomposition-quick.js';
export { QRDecomposition, type QROptions } from './decompositions/qr-decomposition.js';
export { SingularValueDecomposition, type SVDOptions } from './decompositions/singular-value-decomposition.js';
export { Property } from './property/property.js';
export { solveWithMethod } from './solve/dispatch.js';
export { DComplexAlgebra } from './complex/algebra.js';
export { DComplexCholeskyDecomposition } from './complex/cholesky-decomposition.js';
export { DComplexEigenvalueDecomposition } from './complex/eigenvalue-decomposition.js';
export { DComplexLUDecomposition } from './complex/lu-decomposition.js';
export { DComplexQRDecomposition } from './complex/qr-decomposition.js';
export { sparseRealForm } from './complex/sparse-real-form.js';
export { DComplexSingularValueDecomposition } from './complex/singular-value-decomposition.js';
