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
} from './basics/checks.js';
export { DenseDoubleMatrix1D } from './double/dense-double-matrix-1d.js';
export { DenseDoubleMatrix2D } from './double/dense-double-matrix-2d.js';
export { DenseDoubleMatrix3D } from './double/dense-double-matrix-3d.js';
export { DiagonalDoubleMatrix2D } from './double/diagonal-double-matrix-2d.js';
export { RCDoubleMatrix2D } from './double/rc-double-matrix-2d.js';
export { SparseCCDoubleMatrix2D } from './double/sparse-cc-double-matrix-2d.js';
export { SparseDoubleMatrix1D } from './double/sparse-double-matrix-1d.js';
export { SparseDoubleMatrix2D } from './double/sparse-double-matrix-2d.js';
export { SparseDoubleMatrix3D } from './double/sparse-double-matrix-3d.js';
export { TridiagonalDoubleMatrix2D } from './double/tridiagonal-double-matrix-2d.js';
export { WrapperDoubleMatrix1D } from './double/wrapper-double-matrix-1d.js';
export { WrapperDoubleMatrix2D } from './double/wrapper-double-matrix-2d.js';
export { WrapperDoubleMatrix3D } from './double/wrapper-double-matrix-3d.js';
export { DEFAULT_TOLERANCE } from './elements/double.js';
export type { BlockGrid } from './factories/block-grid.js';
export { DoubleFactory1D } from './factories/factory-1d.js';
export { DoubleFactory2D } from './factories/factory-2d.js';
export { DoubleFactory3D } from './factories/factory-3d.js';
export { Formatter } from './tools/formatter.js';
export type { Alignment } from './text/text.js';
export type { FunctionSet } from './functions/function-set.js';
export { Functions } from './functions/functions.js';
export { setCodeGeneration } from './loops/code-generation.js';
export type * from './functions/types.js';
export { AbstractMatrix } from './hierarchy/abstract-matrix.js';
export { AbstractMatrix1D } from './hierarchy/abstract-matrix-1d.js';
export { AbstractMatrix2D } from './hierarchy/abstract-matrix-2d.js';
export { AbstractMatrix3D } from './hierarchy/abstract-matrix-3d.js';
export { DoubleMatrix1D } from './hierarchy/double-matrix-1d.js';
export { DoubleMatrix2D } from './hierarchy/double-matrix-2d.js';
export { DoubleMatrix3D } from './hierarchy/double-matrix-3d.js';
export type {
  CellList1D,
  CellList2D,
  CellList3D,
  Derived,
  DoubleTypes,
  ElementTypes,
  ListsToFill,
  StridedView,
} from './hierarchy/types.js';
export * from './interop/interop.js';
export { AbstractList, DoubleArrayList, type IndexList, IntArrayList } from './basics/lists.js';
export type { MatrixJSON } from './operations/json.js';
export * from './interop/right-hand-side.js';
export type { StorageKind } from './stores/store.js';
export { BinFunctions1D, type BinFunction1D } from './tools/bin-functions.js';
export { Sorting } from './tools/sorting.js';
export { type RandomSource, Statistic, type VectorVectorFunction } from './tools/statistic.js';
