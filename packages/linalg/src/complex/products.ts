import { type ComplexBlock, IllegalArgumentError, SplitBlock } from '@colt-ts/kernels';
import {
  checkComplex,
  type Complex,
  DComplexMatrix1D,
  type DoubleMatrix2D,
  Functions,
  readComplexBlock,
  SparseDComplexMatrix1D,
  SparseDComplexMatrix2D,
  storageOf,
  wrapComplexVector,
} from '@colt-ts/matrix';
import { kroneckerProduct } from '../algebra/products.js';
import { type ComplexOperand, wrap } from './operands.js';

export function multiplyComplexOperands(A: ComplexOperand, B: ComplexOperand): Complex | ComplexOperand {
  if (A instanceof DComplexMatrix1D) {
    checkComplex('mult', B, 1);
    if (A.size() === B.size()) return A.zDotProduct(B);
    throw new IllegalArgumentError(`mult: the vectors' sizes ${A.size()} and ${B.size()} differ`);
  }
  checkComplex('mult', A, 2);
  return B instanceof DComplexMatrix1D ? A.zMult(B) : A.zMult(B);
}

export function complexKronecker(A: ComplexOperand, B: ComplexOperand): ComplexOperand {
  const isVector = A instanceof DComplexMatrix1D;
  for (const factor of [A, B]) checkComplex('kron', factor, isVector ? 1 : 2);
  if (storageOf(A.viewReal()) === 'dense' && storageOf(B.viewReal()) === 'dense') {
    const K = denseKronecker(readComplexBlock(A), readComplexBlock(B));
    return isVector ? wrapComplexVector(K.re.cells) : wrap(K);
  }
  // The four real products of the parts follow the non-zeros.
  const [rr, ri, ir, ii] = [A.viewReal(), A.viewImaginary()].flatMap((left) =>
    [B.viewReal(), B.viewImaginary()].map((right) => kroneckerProduct(left, right) as DoubleMatrix2D),
  );
  const Sparse = (isVector ? SparseDComplexMatrix1D : SparseDComplexMatrix2D) as typeof SparseDComplexMatrix2D;
  const K = Sparse.from(rr.assign(ii, Functions.minus));
  K.viewImaginary().assign(ri.assign(ir, Functions.plus));
  return K;
}

// prettier-ignore
function denseKronecker(A: ComplexBlock, B: ComplexBlock): SplitBlock {
  const { rows, columns } = B.re;
  const K = SplitBlock.interleaved(A.re.rows * rows, A.re.columns * columns);
  const { cells } = K.re;
  for (let row = 0, at = 0; row < K.rows; row++) {
    const i = Math.floor(row / rows), k = row % rows;
    for (let j = 0; j < A.re.columns; j++) {
      const a = A.re.get(i, j), b = A.im.get(i, j);
      for (let l = 0; l < columns; l++) {
        const c = B.re.get(k, l), d = B.im.get(k, l);
        cells[at++] = a * c - b * d;
        cells[at++] = a * d + b * c;
      }
    }
  }
  return K;
}
