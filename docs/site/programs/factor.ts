// Factor a matrix
// It is the one under "Your matrix": type another there, or drop a file.
import {
  AbstractMatrix2D,
  Algebra,
  DComplexAlgebra,
  DComplexMatrix2D,
  DenseDoubleMatrix2D,
  DoubleMatrix2D,
  ObjectMatrix2D,
  Property,
} from 'colt-ts';
import { readInput, show } from 'playground';

const A = readInput();
show('A', A);

if (!(A instanceof AbstractMatrix2D) || A instanceof ObjectMatrix2D) {
  console.log('Only a 2-D matrix of numbers has factors.');
} else if (Math.max(A.rows(), A.columns()) > 2500) {
  console.log('This program stops at 2,500 rows or columns.');
  console.log('For a large sparse matrix, try new SparseLUDecomposition(A).');
} else if (A instanceof DComplexMatrix2D) {
  show('Condition (2-norm)', DComplexAlgebra.DEFAULT.cond(A).toPrecision(4));
  showFactors(DComplexAlgebra.DEFAULT.lu(A), A.rows() === A.columns());
} else {
  const real = A instanceof DoubleMatrix2D ? A : DenseDoubleMatrix2D.from(A);
  const isSquare = A.rows() === A.columns();
  if (isSquare) {
    const condition = 1 / Algebra.DEFAULT.rcond(real);
    show('Condition (1-norm estimate)', condition.toPrecision(4));
    show('Singular to working precision', Property.DEFAULT.isSingular(real));
  } else {
    show('Condition (2-norm)', Algebra.DEFAULT.cond(real).toPrecision(4));
  }
  showFactors(Algebra.DEFAULT.lu(real), isSquare);
}

type LU = ReturnType<(Algebra | DComplexAlgebra)['lu']>;

function showFactors(lu: LU, isSquare: boolean): void {
  if (isSquare) {
    // The logarithm holds a determinant that is beyond the range of a double.
    const { sign, log } = lu.logDet();
    const isInRange = Math.abs(log) < 700 || !Number.isFinite(log);
    show('Determinant', isInRange ? lu.det() : { sign, log10: log / Math.LN10 });
  }
  show('P, of P A = L U', lu.getP());
  show('L', lu.getL());
  show('U', lu.getU());
}
