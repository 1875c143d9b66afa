import { type Block, columnMajorCopy, copyBlock, IllegalArgumentError } from '@colt-ts/kernels';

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
