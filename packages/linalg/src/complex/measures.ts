// Norms, ranks and the pseudo-inverse.
import { complexSVD, hypot, multiplyComplex, numericalRank, SplitBlock } from '@colt-ts/kernels';
import {
  checkComplex,
  DComplexMatrix1D,
  type DComplexMatrix2D,
  type DoubleMatrix1D,
  type DoubleMatrix2D,
  Functions,
} from '@colt-ts/matrix';
import { euclideanNorm } from '../algebra/measures.js';
import { rankOf, spectralNorm } from '../algebra/spectral.js';
import { checkTolerance } from '../decompositions/options.js';
import { isLargeSparse } from '../solve/dispatch.js';
import { type ComplexOperand, read } from './operands.js';
import { keepHermitian } from './solve.js';
import { sparseRealForm } from './sparse-real-form.js';

function checkOperand(operation: string, A: ComplexOperand): void {
  checkComplex(operation, A, A instanceof DComplexMatrix1D ? 1 : 2);
}

/** The modulus of each cell, in a real matrix that is sparse if A is. */
export function moduliOf(operation: string, A: ComplexOperand): DoubleMatrix1D | DoubleMatrix2D {
  checkOperand(operation, A);
  const matrix = A as DComplexMatrix2D;
  return matrix.viewReal().copy().assign(matrix.viewImaginary(), Functions.pure(hypot));
}

export function frobeniusNorm(operation: string, A: ComplexOperand): number {
  checkOperand(operation, A);
  return hypot(euclideanNorm(operation, A.viewReal()), euclideanNorm(operation, A.viewImaginary()));
}

/** A real form has each singular value twice. */
function realFormIfLargeSparse(operation: string, A: DComplexMatrix2D): DoubleMatrix2D | false {
  checkComplex(operation, A, 2);
  return isLargeSparse(A.viewReal()) && sparseRealForm(A, operation);
}

export function complexSpectralNorm(A: DComplexMatrix2D): number {
  const M = realFormIfLargeSparse('norm2', A);
  return M ? spectralNorm(M) : (complexSVD(read('norm2', A), 'none', 'norm2').values[0] ?? 0);
}

export function complexRank(A: DComplexMatrix2D, tolerance?: number): number {
  const M = realFormIfLargeSparse('rank', A);
  checkTolerance('rank', tolerance);
  if (M) return rankOf(M, tolerance ?? Math.max(A.rows(), A.columns()) * Number.EPSILON) >> 1;
  return numericalRank(complexSVD(read('rank', A), 'none', 'rank').scaledValues, A.rows(), A.columns(), tolerance);
}

export function complexPseudoInverse(A: SplitBlock, tolerance?: number): SplitBlock {
  checkTolerance('pinv', tolerance);
  const { scaledValues, scale, bases } = complexSVD(A, 'economy', 'pinv');
  const rank = numericalRank(scaledValues, A.rows, A.columns, tolerance);
  const [U, V] = bases.map((basis) => basis.part(0, 0, basis.rows, rank));
  for (let j = 0; j < rank; j++) V.column(j).scale(1 / scaledValues[j]);
  const X = SplitBlock.interleaved(A.columns, A.rows);
  multiplyComplex([scale, 0], V, false, U.transposed(), true, [0, 0], X);
  return keepHermitian(A, X);
}
