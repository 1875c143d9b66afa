import {
  type Block,
  columnMajorCopy,
  type ComplexBlock,
  copyBlock,
  IllegalArgumentError,
  type Strided,
  stridedTranspose,
} from '@colt-ts/kernels';

/** Whether Fortran can take A as it is: contiguous columns that do not overlap. */
export function isColumnMajor(A: Block): boolean {
  return (A.rowStride === 1 || A.rows === 1) && (A.columnStride >= A.rows || A.columns === 1);
}

/** The array and leading dimension of a column-major A, after checking that every cell lies inside its array. */
export function arrayOf(A: Block): [Float64Array, number] {
  const end = A.at(A.rows - 1, A.columns - 1) + 1;
  if (!(isColumnMajor(A) && A.rows >= 1 && A.columns >= 1 && A.offset >= 0 && end <= A.cells.length)) {
    throw new IllegalArgumentError(`native call: a ${A.rows} x ${A.columns} block does not fit its array`);
  }
  return [A.cells.subarray(A.offset, end), A.columns === 1 ? A.rows : A.columnStride];
}

/** `length` cells of the array that holds A. */
export function vectorBeside(A: Block, offset: number, length: number): Float64Array {
  const vector = A.cells.subarray(offset, offset + length);
  checkShapes(offset >= 0 && vector.length === length);
  return vector;
}

/** A as an operand that may be transposed: its letter, array and leading dimension. It is copied only if it must be. */
export function operandOf(A: Block): ['N' | 'T', Float64Array, number] {
  if (isColumnMajor(A)) return ['N', ...arrayOf(A)];
  return isColumnMajor(A.transposed()) ? ['T', ...arrayOf(A.transposed())] : ['N', ...arrayOf(columnMajorCopy(A))];
}

export function isInterleaved({ re, im }: ComplexBlock): boolean {
  return re.cells === im.cells && im.offset === re.offset + 1;
}

/**
 * {@link operandOf} without a copy, for cells of `width` numbers each, or undefined if BLAS has no letter for that
 * layout: it conjugates only what it also transposes.
 */
export function inPlaceOperand(
  A: Strided<Float32Array | Float64Array>,
  width: number,
  conjugate: boolean,
): ['N' | 'T' | 'C', Float32Array | Float64Array, number] | undefined {
  for (const letter of conjugate ? (['C'] as const) : (['N', 'T'] as const)) {
    const { cells, offset, rows, columns, rowStride, columnStride } = letter === 'N' ? A : stridedTranspose(A);
    const ld = columns === 1 ? rows : columnStride / width;
    if ((rowStride !== width && rows > 1) || ld < rows || !Number.isInteger(ld)) continue;
    const end = offset + width * (ld * (columns - 1) + rows);
    checkShapes(offset >= 0 && end <= cells.length);
    return [letter, cells.subarray(offset, end), ld];
  }
  return undefined;
}

/** Lets `job` overwrite C, or a column-major copy that is then written back. */
export function overwriteColumnMajor(C: Block, job: (C: Block) => void): void {
  const target = isColumnMajor(C) ? C : columnMajorCopy(C);
  job(target);
  if (target !== C) copyBlock(target, C);
}

/** A wrong size would make native code read or write outside its arrays, so each call checks for itself. */
export function checkShapes(agree: boolean): void {
  if (!agree) throw new IllegalArgumentError('native call: the shapes of the operands do not agree');
}
