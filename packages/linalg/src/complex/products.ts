import { IllegalArgumentError } from '@colt-ts/kernels';
import {
  checkComplex,
  type Complex,
  DComplexMatrix1D,
  type DComplexMatrix2D,
  DenseDComplexMatrix1D,
  DenseDComplexMatrix2D,
  type DoubleMatrix2D,
  Functions,
  SparseDComplexMatrix1D,
  SparseDComplexMatrix2D,
  storageOf,
} from '@colt-ts/matrix';
import { kroneckerProduct } from '../algebra/products.js';
import type { ComplexOperand } from './operands.js';

export function multiplyComplexOperands(A: ComplexOperand, B: ComplexOperand): Complex | ComplexOperand {
  if (A instanceof DComplexMatrix1D) {
    checkComplex('mult', B, 1);
    if (A.size() === B.size()) return A.zDotProduct(B);
    throw new IllegalArgumentError(`mult: the vectors' sizes ${A.size()} and ${B.size()} differ`);
  }
  checkComplex('mult', A, 2);
  return B instanceof DComplexMatrix1D ? A.zMult(B) : A.zMult(B);
}

/** From the four real products of the parts, which are sparse if either factor is. */
export function complexKronecker(A: ComplexOperand, B: ComplexOperand): ComplexOperand {
  const isVector = A instanceof DComplexMatrix1D;
  for (const factor of [A, B]) checkComplex('kron', factor, isVector ? 1 : 2);
  const [rr, ri, ir, ii] = [A.viewReal(), A.viewImaginary()].flatMap((left) =>
    [B.viewReal(), B.viewImaginary()].map((right) => kroneckerProduct(left, right) as DoubleMatrix2D),
  );
  const classes =
    storageOf(rr) === 'dense'
      ? [DenseDComplexMatrix2D, DenseDComplexMatrix1D]
      : [SparseDComplexMatrix2D, SparseDComplexMatrix1D];
  const K: DComplexMatrix2D = (classes[+isVector] as typeof DenseDComplexMatrix2D).from(rr.assign(ii, Functions.minus));
  K.viewImaginary().assign(ri.assign(ir, Functions.plus));
  return K;
}
