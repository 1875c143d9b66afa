// Between complex matrices and the kernels' blocks.
import { IllegalArgumentError, SplitBlock } from '@colt-ts/kernels';
import {
  AbstractMatrix1D,
  checkComplex,
  checkSquare,
  type DComplexMatrix1D,
  type DComplexMatrix2D,
  DenseDComplexMatrix1D,
  type DenseDComplexMatrix2D,
  readComplexBlock,
  wrapComplexMatrix,
  wrapComplexVector,
} from '@colt-ts/matrix';

export type ComplexOperand = DComplexMatrix1D | DComplexMatrix2D;
/** An array interleaves real and imaginary parts. */
export type ComplexRightHandSide = ComplexOperand | ArrayLike<number>;
export type ComplexSolution = DenseDComplexMatrix1D | DenseDComplexMatrix2D;

/** The cells of a complex matrix, to read. */
export function read(operation: string, A: unknown): SplitBlock {
  checkComplex(operation, A, 2);
  return SplitBlock.of(readComplexBlock(A));
}

export function readSquare(operation: string, A: unknown): SplitBlock {
  checkComplex(operation, A, 2);
  checkSquare(operation, A);
  return read(operation, A);
}

/** A matrix on a block of `SplitBlock.interleaved`, which nothing else may hold. */
export function wrap({ re, rows, columns }: SplitBlock): DenseDComplexMatrix2D {
  return wrapComplexMatrix(re.cells, rows, columns);
}

/** Applies `solve`, which returns a new block, to a B of `rows` rows, and gives the solution B's rank. */
export function solveComplexFor(
  rows: number,
  B: ComplexRightHandSide,
  solve: (B: SplitBlock) => SplitBlock,
): ComplexSolution {
  const given = Array.isArray(B) || ArrayBuffer.isView(B) ? new DenseDComplexMatrix1D(B as ArrayLike<number>) : B;
  const isVector = given instanceof AbstractMatrix1D;
  checkComplex('solve', given, isVector ? 1 : 2);
  const block = SplitBlock.of(readComplexBlock(given));
  if (block.rows !== rows) {
    throw new IllegalArgumentError(
      `solve: the right-hand side must have ${rows} rows of complex cells, but has ${block.rows}`,
    );
  }
  const X = solve(block);
  return isVector ? wrapComplexVector(X.re.cells) : wrap(X);
}
