import {
  checkMatrix,
  checkNumber,
  checkSameShape,
  checkVector,
  type DoubleDoubleFunction,
  type DoubleFunction,
  type DoubleMatrix1D,
  DoubleMatrix2D,
  Functions as F,
  refuse,
  visitNonZeros,
} from '@colt-ts/matrix';
import { euclideanNorm, sumOfMagnitudes } from '../algebra/measures.js';
import type { Blas } from './blas.js';
import { checkSystem, symmetricProduct, triangularProduct } from './triangle-products.js';

type Operand = DoubleMatrix1D | DoubleMatrix2D;

/** Checks that the operands are all vectors or all matrices, of one shape. The methods used on them are common to both. */
function alike(operation: string, ...operands: Operand[]): DoubleMatrix1D[] {
  const shapes = operands.map((operand) => {
    if (operand instanceof DoubleMatrix2D) return [operand.rows(), operand.columns()];
    checkVector(operation, operand);
    return [operand.size()];
  });
  for (const shape of shapes) checkSameShape(operation, shapes[0], shape);
  return operands as DoubleMatrix1D[];
}

function checkVectors(operation: string, ...vectors: DoubleMatrix1D[]): void {
  for (const vector of vectors) checkVector(operation, vector);
  alike(operation, ...vectors);
}

function checkNumbers(operation: string, ...values: number[]): void {
  for (const value of values) checkNumber(operation, value);
}

/** The BLAS in terms of the matrix classes. `run` decides how many threads a product may use. */
export class MatrixBlas implements Blas {
  constructor(private readonly run: (product: () => unknown) => unknown) {}

  assign(A: DoubleMatrix2D, source: DoubleMatrix2D | DoubleFunction, f?: DoubleDoubleFunction): void {
    checkMatrix('assign', A);
    if (f === undefined) A.assign(source as DoubleFunction);
    else A.assign(source as DoubleMatrix2D, f);
  }

  dasum(x: DoubleMatrix1D): number {
    checkVector('dasum', x);
    return sumOfMagnitudes(x);
  }

  daxpy(alpha: number, x: Operand, y: Operand): void {
    checkNumber('daxpy', alpha);
    const [source, target] = alike('daxpy', x, y);
    target.assign(source, F.plusMult(alpha));
  }

  dcopy(x: Operand, y: Operand): void {
    const [source, target] = alike('dcopy', x, y);
    target.assign(source);
  }

  ddot(x: DoubleMatrix1D, y: DoubleMatrix1D): number {
    checkVectors('ddot', x, y);
    return x.zDotProduct(y);
  }

  dgemm(
    transposeA: boolean,
    transposeB: boolean,
    alpha: number,
    A: DoubleMatrix2D,
    B: DoubleMatrix2D,
    beta: number,
    C: DoubleMatrix2D,
  ): void {
    for (const matrix of [A, B, C]) checkMatrix('dgemm', matrix);
    this.run(() => A.zMult(B, C, alpha, beta, transposeA, transposeB));
  }

  dgemv(
    transposeA: boolean,
    alpha: number,
    A: DoubleMatrix2D,
    x: DoubleMatrix1D,
    beta: number,
    y: DoubleMatrix1D,
  ): void {
    checkMatrix('dgemv', A);
    for (const vector of [x, y]) checkVector('dgemv', vector);
    this.run(() => A.zMult(x, y, alpha, beta, transposeA));
  }

  dger(alpha: number, x: DoubleMatrix1D, y: DoubleMatrix1D, A: DoubleMatrix2D): void {
    checkMatrix('dger', A);
    for (const vector of [x, y]) checkVector('dger', vector);
    checkSameShape('dger', [x.size(), y.size()], [A.rows(), A.columns()]);
    this.run(() => x.reshape(x.size(), 1).zMult(y.reshape(1, y.size()), A, alpha, 1));
  }

  dnrm2(x: DoubleMatrix1D): number {
    checkVector('dnrm2', x);
    return euclideanNorm('dnrm2', x);
  }

  drot(x: DoubleMatrix1D, y: DoubleMatrix1D, c: number, s: number): void {
    checkVectors('drot', x, y);
    checkNumbers('drot', c, s);
    const [oldX, oldY] = [x.copy(), y.copy()];
    x.assign(
      oldY,
      F.pure((a, b) => c * a + s * b),
    );
    try {
      y.assign(
        oldY.assign(
          oldX,
          F.pure((b, a) => c * b - s * a),
        ),
      );
    } catch (refusal) {
      // Banded storage may refuse y's new cells.
      x.assign(oldX);
      throw refusal;
    }
  }

  drotg(a: number, b: number, rotation: number[] | Float64Array = [0, 0, 0, 0]): number[] | Float64Array {
    checkNumbers('drotg', a, b);
    if (!(rotation?.length >= 4)) refuse('drotg', 'an array of length 4', rotation);
    const aIsLarger = Math.abs(a) > Math.abs(b);
    const r = Math.sign(aIsLarger ? a : b) * Math.hypot(a, b);
    const [c, s] = r === 0 ? [1, 0] : [a / r, b / r];
    const z = aIsLarger || r === 0 ? s : c === 0 ? 1 : 1 / c;
    return Object.assign(rotation, [r, z, c, s]);
  }

  dscal(alpha: number, x: Operand): void {
    checkNumber('dscal', alpha);
    alike('dscal', x)[0].assign(F.mult(alpha));
  }

  dswap(x: Operand, y: Operand): void {
    const [a, b] = alike('dswap', x, y);
    a.swap(b);
  }

  dsymv(
    isUpperTriangular: boolean,
    alpha: number,
    A: DoubleMatrix2D,
    x: DoubleMatrix1D,
    beta: number,
    y: DoubleMatrix1D,
  ): void {
    checkSystem('dsymv', A, x, y);
    checkNumbers('dsymv', alpha, beta);
    const product = symmetricProduct(isUpperTriangular ? A : A.viewDice(), x).assign(F.mult(alpha));
    y.assign(beta === 0 ? product : product.assign(y, F.plusMult(beta)));
  }

  dtrmv(
    isUpperTriangular: boolean,
    transposeA: boolean,
    isUnitTriangular: boolean,
    A: DoubleMatrix2D,
    x: DoubleMatrix1D,
  ): void {
    checkSystem('dtrmv', A, x);
    // A lower triangle is the transpose of the upper triangle of A'.
    const [upper, transpose] = isUpperTriangular ? [A, transposeA] : [A.viewDice(), !transposeA];
    x.assign(triangularProduct(upper, transpose, isUnitTriangular, x));
  }

  idamax(x: DoubleMatrix1D): number {
    checkVector('idamax', x);
    let [index, largest] = [x.size() === 0 ? -1 : 0, 0];
    visitNonZeros(x, (i, _, value) => {
      if (!(Math.abs(value) <= largest) && !Number.isNaN(largest)) [index, largest] = [i, Math.abs(value)];
    });
    return index;
  }
}
