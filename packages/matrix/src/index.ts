export {
  checkCount,
  checkFunction,
  checkIndex,
  checkIndexes,
  checkNumber,
  checkOptions,
  checkSameShape,
  checkSquare,
  describe,
  refuse,
} from './checks.js';
export type { BlockGrid } from './factories/block-grid.js';
export { DoubleFactory1D } from './factories/factory-1d.js';
export { DoubleFactory2D } from './factories/factory-2d.js';
export { DoubleFactory3D } from './factories/factory-3d.js';
export { Formatter } from './format/formatter.js';
export type { Alignment } from './format/text.js';
export type { FunctionSet } from './functions/function-set.js';
export { Functions } from './functions/functions.js';
export { setCodeGeneration } from './functions/specialize.js';
export type * from './functions/types.js';
export { AbstractMatrix } from './hierarchy/abstract-matrix.js';
export { AbstractMatrix1D } from './hierarchy/abstract-matrix-1d.js';
export { AbstractMatrix2D } from './hierarchy/abstract-matrix-2d.js';
export { AbstractMatrix3D } from './hierarchy/abstract-matrix-3d.js';
export { DoubleMatrix1D } from './hierarchy/double-matrix-1d.js';
export { DoubleMatrix2D } from './hierarchy/double-matrix-2d.js';
export { DoubleMatrix3D } from './hierarchy/double-matrix-3d.js';
export type * from './hierarchy/types.js';
export * from './interop.js';
export { AbstractList, DoubleArrayList, type IndexList, IntArrayList } from './lists.js';
export type { MatrixJSON } from './operations/json.js';
export { DEFAULT_TOLERANCE } from './operations/queries.js';
export * from './right-hand-side.js';
export { DiagonalDoubleMatrix2D, TridiagonalDoubleMatrix2D } from './storages/banded.js';
export { DenseDoubleMatrix1D, DenseDoubleMatrix2D, DenseDoubleMatrix3D } from './storages/dense.js';
export {
  RCDoubleMatrix2D,
  SparseCCDoubleMatrix2D,
  SparseDoubleMatrix1D,
  SparseDoubleMatrix2D,
  SparseDoubleMatrix3D,
} from './storages/sparse.js';
export type { StorageKind } from './stores/store.js';
export { BinFunctions1D, type BinFunction1D } from './tools/bin-functions.js';
export { Sorting } from './tools/sorting.js';
export { type RandomSource, Statistic, type VectorVectorFunction } from './tools/statistic.js';
