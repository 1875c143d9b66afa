export {
  checkCount,
  checkFunction,
  checkIndexes,
  checkNumber,
  checkOptions,
  checkSameShape,
  checkSquare,
  describe,
  refuse,
} from './basics/checks.js';
export {
  AbstractList,
  DoubleArrayList,
  FloatArrayList,
  type IndexList,
  IntArrayList,
  ObjectArrayList,
} from './basics/lists.js';
export { DComplexFactory1D, DComplexFactory2D, DComplexFactory3D } from './complex/dcomplex-factories.js';
export {
  type DComplexBinaryFunction,
  type DComplexBinaryOrFactory,
  type DComplexFunction,
  type DComplexFunctionSet,
} from './complex/dcomplex-function-set.js';
export { DComplexFunctions } from './complex/dcomplex-functions.js';
export { type Complex } from './complex/complex.js';
export {
  DComplexMatrix1D,
  DComplexMatrix2D,
  DComplexMatrix3D,
  type DComplexTypes,
  DenseDComplexMatrix1D,
  DenseDComplexMatrix2D,
  DenseDComplexMatrix3D,
  type DenseDComplexTypes,
} from './complex/dcomplex-matrices.js';
export type { CompressedDComplexMatrix2D } from './complex/compressed-dcomplex-matrix-2d.js';
export { SparseCCDComplexMatrix2D } from './complex/sparse-cc-dcomplex-matrix-2d.js';
export { SparseRCDComplexMatrix2D } from './complex/sparse-rc-dcomplex-matrix-2d.js';
export {
  SparseDComplexMatrix1D,
  SparseDComplexMatrix2D,
  SparseDComplexMatrix3D,
  type SparseDComplexTypes,
} from './complex/sparse-dcomplex-matrices.js';
export type { CompressedDoubleMatrix2D } from './double/compressed-double-matrix-2d.js';
export { DenseDoubleMatrix1D } from './double/dense-double-matrix-1d.js';
export { DenseDoubleMatrix2D } from './double/dense-double-matrix-2d.js';
export { DenseDoubleMatrix3D } from './double/dense-double-matrix-3d.js';
export { DiagonalDoubleMatrix2D } from './double/diagonal-double-matrix-2d.js';
export { DoubleFactory1D } from './double/double-factory-1d.js';
export { DoubleFactory2D } from './double/double-factory-2d.js';
export { DoubleFactory3D } from './double/double-factory-3d.js';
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
export type { ElementTypeName } from './elements/element-type.js';
export type { AbstractFactory1D } from './factories/abstract-factory-1d.js';
export type { AbstractFactory2D } from './factories/abstract-factory-2d.js';
export type { AbstractFactory3D } from './factories/abstract-factory-3d.js';
export type { BlockGrid } from './factories/block-grid.js';
export { FloatFactory1D, FloatFactory2D, FloatFactory3D } from './float/float-factories.js';
export { FloatFunctions } from './float/float-functions.js';
export {
  DenseFloatMatrix1D,
  DenseFloatMatrix2D,
  DenseFloatMatrix3D,
  type DenseFloatTypes,
  FloatMatrix1D,
  FloatMatrix2D,
  FloatMatrix3D,
  type FloatTypes,
} from './float/float-matrices.js';
export {
  SparseFloatMatrix1D,
  SparseFloatMatrix2D,
  SparseFloatMatrix3D,
  type SparseFloatTypes,
} from './float/sparse-float-matrices.js';
export type { FunctionSet } from './functions/function-set.js';
export { Functions } from './functions/functions.js';
export type * from './functions/types.js';
export { AbstractMatrix1D } from './hierarchy/abstract-matrix-1d.js';
export { AbstractMatrix2D } from './hierarchy/abstract-matrix-2d.js';
export { AbstractMatrix3D } from './hierarchy/abstract-matrix-3d.js';
export { AbstractMatrix } from './hierarchy/abstract-matrix.js';
export type * from './hierarchy/constructor-arguments.js';
export { DoubleMatrix1D } from './hierarchy/double-matrix-1d.js';
export { DoubleMatrix2D } from './hierarchy/double-matrix-2d.js';
export { DoubleMatrix3D } from './hierarchy/double-matrix-3d.js';
export { NumericMatrix1D } from './hierarchy/numeric-matrix-1d.js';
export { NumericMatrix2D } from './hierarchy/numeric-matrix-2d.js';
export type {
  CellList1D,
  CellList2D,
  CellList3D,
  Convertible,
  Derived,
  DoubleTypes,
  ElementTypes,
  Holding,
  ListsToFill,
  StoredAs,
  StridedView,
} from './hierarchy/types.js';
export { IntFactory1D, IntFactory2D, IntFactory3D } from './int/int-factories.js';
export { type IntFunctionSet, IntFunctions } from './int/int-functions.js';
export {
  DenseIntMatrix1D,
  DenseIntMatrix2D,
  DenseIntMatrix3D,
  type DenseIntTypes,
  IntMatrix1D,
  IntMatrix2D,
  IntMatrix3D,
  type IntTypes,
} from './int/int-matrices.js';
export {
  SparseIntMatrix1D,
  SparseIntMatrix2D,
  SparseIntMatrix3D,
  type SparseIntTypes,
} from './int/sparse-int-matrices.js';
export * from './interop/complex.js';
export * from './interop/interop.js';
export * from './interop/right-hand-side.js';
export { setCodeGeneration } from './loops/code-generation.js';
export { fromMessage } from './messages/from-message.js';
export { type MatrixMessage, toMessage } from './messages/to-message.js';
export {
  type ByStorage,
  type ObjectFactories,
  ObjectFactory1D,
  ObjectFactory2D,
  ObjectFactory3D,
} from './object/object-factories.js';
export {
  DenseObjectMatrix1D,
  DenseObjectMatrix2D,
  DenseObjectMatrix3D,
  type DenseObjectTypes,
  ObjectMatrix1D,
  ObjectMatrix2D,
  ObjectMatrix3D,
  type ObjectTypes,
} from './object/object-matrices.js';
export {
  SparseObjectMatrix1D,
  SparseObjectMatrix2D,
  SparseObjectMatrix3D,
  type SparseObjectTypes,
} from './object/sparse-object-matrices.js';
export type { MatrixJSON, TypedMatrixJSON } from './operations/json.js';
export type { StorageKind } from './stores/store.js';
export type { Alignment } from './text/text.js';
export { BinFunctions1D, type BinFunction1D } from './tools/bin-functions.js';
export { Formatter } from './tools/formatter.js';
export { Sorting } from './tools/sorting.js';
export { type RandomSource, Statistic, type VectorVectorFunction } from './tools/statistic.js';
