import { ParseError } from '@colt-ts/kernels';
import {
  type Convertible,
  DenseDComplexMatrix1D,
  DenseDComplexMatrix2D,
  DenseDComplexMatrix3D,
  DenseFloatMatrix1D,
  DenseFloatMatrix2D,
  DenseFloatMatrix3D,
  DenseIntMatrix1D,
  DenseIntMatrix2D,
  DenseIntMatrix3D,
  type ElementTypeName,
  SparseCCDComplexMatrix2D,
  SparseDComplexMatrix1D,
  SparseDComplexMatrix2D,
  SparseDComplexMatrix3D,
  SparseFloatMatrix1D,
  SparseFloatMatrix2D,
  SparseFloatMatrix3D,
  SparseIntMatrix1D,
  SparseIntMatrix2D,
  SparseIntMatrix3D,
  SparseRCDComplexMatrix2D,
  storageOf,
} from '@colt-ts/matrix';
import { type AnyMatrix, type Matrix, shapeOf } from '../basics/any-matrix.js';
import { denseBytes, limitOf, type LimitOptions, sizeProblem, sparseBytes } from '../basics/limits.js';
import { checkChoice } from '../basics/options.js';

/**
 * The element type to read a file as.
 *
 * @category Files
 */
export interface TypeOptions<Type extends ElementTypeName = 'double'> {
  /**
   * The element type of the result, which also sets its TypeScript type. The default is doubles, whatever the file
   * holds. Numbers are rounded to floats, but no fraction or imaginary part is ever dropped. Only JSON holds objects.
   */
  type?: Type;
}

export type AnyTypeOptions = TypeOptions<ElementTypeName> & LimitOptions;

export const ELEMENT_TYPES: readonly ElementTypeName[] = ['double', 'complex', 'float', 'int', 'object'];

/** The type that is asked for. */
export function typeOf({ type }: AnyTypeOptions): ElementTypeName {
  checkChoice('type', type, ELEMENT_TYPES);
  return type ?? 'double';
}

/** Why cells of the type `held` cannot be read as the options ask, if they cannot. */
export function typeProblem(held: ElementTypeName, options: AnyTypeOptions): string | undefined {
  const wanted = typeOf(options);
  if (held === wanted) return undefined;
  if (held === 'complex') return "the matrix holds complex numbers; set `type: 'complex'` to read them";
  if (held === 'object') return "the matrix holds objects; set `type: 'object'` to read them";
  return wanted === 'object' ? "the matrix holds numbers, so leave out `type: 'object'`" : undefined;
}

/** The same for a header that tells only whether the numbers are complex. */
export function complexProblem(isComplex: boolean, options: AnyTypeOptions): string | undefined {
  return isComplex ? typeProblem('complex', options) : undefined;
}

interface Converter {
  from(matrix: Convertible<1> | Convertible<2> | Convertible<3>): Matrix;
}

/** For each type: the dense classes by rank, then the sparse ones. */
const CLASSES: Record<string, Converter[][]> = {
  complex: [
    [DenseDComplexMatrix1D, DenseDComplexMatrix2D, DenseDComplexMatrix3D],
    [SparseDComplexMatrix1D, SparseDComplexMatrix2D, SparseDComplexMatrix3D],
  ],
  float: [
    [DenseFloatMatrix1D, DenseFloatMatrix2D, DenseFloatMatrix3D],
    [SparseFloatMatrix1D, SparseFloatMatrix2D, SparseFloatMatrix3D],
  ],
  int: [
    [DenseIntMatrix1D, DenseIntMatrix2D, DenseIntMatrix3D],
    [SparseIntMatrix1D, SparseIntMatrix2D, SparseIntMatrix3D],
  ],
};

/** Why a value of `A` has no place in a matrix of `type`, if one has none. */
function valueProblem(A: AnyMatrix, type: 'float' | 'int'): string | undefined {
  const values = storageOf(A) === 'dense' ? (A.elements() as Float64Array) : A.getNonZeros().values;
  const overflows = (value: number): boolean => Number.isFinite(value) && !Number.isFinite(Math.fround(value));
  const stray = values.find(type === 'int' ? (value) => (value | 0) !== value : overflows);
  if (stray === undefined) return undefined;
  const fault = type === 'int' ? 'no 32-bit integer' : 'too large for a float';
  return `the matrix holds ${stray}, which is ${fault}; leave out \`type\` to read doubles`;
}

/** The matrix that a reader has made, in the element type that is asked for and the nearest storage. */
export function withType(A: Matrix, options: AnyTypeOptions): Matrix {
  const [type, shape, storage] = [typeOf(options), shapeOf('reading', A), storageOf(A)];
  if (type === A.elementType()) return A;
  const problem =
    typeProblem(A.elementType(), options) ??
    (type === 'complex'
      ? sizeProblem(
          shape,
          storage === 'dense' ? denseBytes(A.size(), true) : sparseBytes(A.cardinality(), true),
          limitOf(options),
        )
      : valueProblem(A as AnyMatrix, type as 'float' | 'int'));
  if (problem !== undefined) throw new ParseError(problem, 1, 1);
  if (type === 'complex' && storage.endsWith('compressed')) {
    return (storage === 'row-compressed' ? SparseRCDComplexMatrix2D : SparseCCDComplexMatrix2D).from(
      A as Convertible<2>,
    );
  }
  return CLASSES[type][storage === 'dense' ? 0 : 1][shape.length - 1].from(A as AnyMatrix);
}
