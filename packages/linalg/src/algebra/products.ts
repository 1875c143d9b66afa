import { Block, IllegalArgumentError } from '@colt-ts/kernels';
import {
  checkMatrix,
  checkSquareMatrix,
  checkVector,
  DenseDoubleMatrix2D,
  DoubleMatrix1D,
  type DoubleMatrix2D,
  readBlock,
  refuse,
  SparseDoubleMatrix2D,
  storageOf,
  wrapBlock,
} from '@colt-ts/matrix';
import { inverseOf } from '../solve/dispatch.js';

type Operand = DoubleMatrix1D | DoubleMatrix2D;

export function multiplyOperands(A: Operand, B: Operand): number | Operand {
  if (A instanceof DoubleMatrix1D) {
    checkVector('mult', B);
    if (A.size() === B.size()) return A.zDotProduct(B);
    throw new IllegalArgumentError(`mult: the vectors' sizes ${A.size()} and ${B.size()} differ`);
  }
  checkMatrix('mult', A);
  return B instanceof DoubleMatrix1D ? A.zMult(B) : A.zMult(B);
}

export function outerProduct(
  x: DoubleMatrix1D,
  y: DoubleMatrix1D,
  A: DoubleMatrix2D | null | undefined,
): DoubleMatrix2D {
  checkVector('multOuter', x);
  checkVector('multOuter', y);
  if (A != null) {
    checkMatrix('multOuter', A);
    if (A.rows() !== x.size() || A.columns() !== y.size()) {
      throw new IllegalArgumentError(
        `multOuter: a ${A.toStringShort()} cannot hold ${x.size()} x ${y.size()} products`,
      );
    }
  }
  return x.reshape(x.size(), 1).zMult(y.reshape(1, y.size()), A);
}

/** Aᵖ by repeated squaring. */
export function power(A: DoubleMatrix2D, p: number): DoubleMatrix2D {
  checkSquareMatrix('pow', A);
  if (!Number.isSafeInteger(p)) refuse('pow', 'an integer exponent', p);
  if (p === 0) return identity(A.rows(), storageOf(A) === 'dense');
  const base = p < 0 ? inverseOf('pow', A) : A;
  let result = base;
  for (const bit of Math.abs(p).toString(2).slice(1)) {
    result = result.zMult(result);
    if (bit === '1') result = result.zMult(base);
  }
  return result === A ? A.copy() : result;
}

/** Made here, since a factory would bring all its methods into every bundle that holds Algebra. */
function identity(n: number, isDense: boolean): DoubleMatrix2D {
  const I = isDense ? new DenseDoubleMatrix2D(n, n) : new SparseDoubleMatrix2D(n, n);
  for (let i = 0; i < n; i++) I.setQuick(i, i, 1);
  return I;
}

export function kroneckerProduct(A: Operand, B: Operand): Operand {
  if (A instanceof DoubleMatrix1D) {
    checkVector('kron', B);
    return outerProduct(B, A, null).vectorize();
  }
  checkMatrix('kron', A);
  checkMatrix('kron', B);
  if (storageOf(A) !== 'dense' || storageOf(B) !== 'dense') return sparseKronecker(A, B);
  const [left, right] = [readBlock(A), readBlock(B)];
  const K = Block.rowMajor(left.rows * right.rows, left.columns * right.columns);
  for (let row = 0, at = 0; row < K.rows; row++) {
    const [i, k] = [Math.floor(row / right.rows), row % right.rows];
    for (let j = 0; j < left.columns; j++) {
      for (let l = 0; l < right.columns; l++) K.cells[at++] = left.get(i, j) * right.get(k, l);
    }
  }
  return wrapBlock(K);
}

function sparseKronecker(A: DoubleMatrix2D, B: DoubleMatrix2D): DoubleMatrix2D {
  const [a, b] = [A.getNonZeros(), B.getNonZeros()];
  const [height, width] = [B.rows(), B.columns()];
  const K = new SparseDoubleMatrix2D(A.rows() * height, A.columns() * width);
  K.ensureCapacity(a.values.length * b.values.length);
  a.values.forEach((outer, p) => {
    b.values.forEach((inner, q) => {
      K.setQuick(a.rows[p] * height + b.rows[q], a.columns[p] * width + b.columns[q], outer * inner);
    });
  });
  return K;
}
