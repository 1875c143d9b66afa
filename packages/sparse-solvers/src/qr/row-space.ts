import { identityPermutation } from '@colt-ts/kernels';
import { type Compressed, select } from '../compressed.js';
import type { Budget } from '../memory-limit.js';
import { orderColumns } from '../ordering/minimum-degree.js';
import { equilibrateColumns, negated, scaleMatrix } from '../scaling.js';
import { ColumnBuilder, solveLowerTransposed } from '../triangular.js';
import { combine } from '../vectors.js';
import { multifrontalQr } from './multifrontal-qr.js';
import { analyzeQr } from './qr-analysis.js';
import type { QrFactors } from './qr-factors.js';

/** Up to this many null vectors are cheaper to find one by one than Rᵀ is to factor. */
const FEW_NULL_VECTORS = 100;

/**
 * The orthogonal projection on the row space of a rank-deficient matrix, given the factors of a copy whose columns are
 * scaled by 2^`exponents`. It works from a basis of the null space if that is small, and else from the rows of R.
 */
export function rowSpaceProjector(
  factors: QrFactors,
  exponents: Int32Array,
  budget: Budget,
): (x: Float64Array) => void {
  const { transposedR, columnOrder, rank } = factors;
  const isEmpty = new Uint8Array(columnOrder.length).fill(1);
  for (const k of transposedR.indexes) isEmpty[k] = 0;
  const dependent = identityPermutation(columnOrder.length).filter((k) => k >= rank && !isEmpty[k]);

  if (dependent.length > FEW_NULL_VECTORS) {
    const rows = select(transposedR, columnOrder, identityPermutation(rank));
    const onRows = projectorOn(rows, negated(exponents), budget);
    return (x) => x.set(onRows(x));
  }
  const onNullSpace = projectorOn(nullVectors(factors, dependent), exponents, budget);
  return (x) => {
    columnOrder.forEach((column, k) => isEmpty[k] && (x[column] = 0));
    // The second pass removes the rounding errors of the first, which are large beside x if most of it went.
    for (let pass = 0; pass < 2; pass++) combine(-1, onNullSpace(x), 1, x);
  };
}

/** For each dependent column, the combination with the independent ones that vanishes. */
function nullVectors({ transposedR, columnOrder }: QrFactors, dependent: Int32Array): Compressed {
  const n = columnOrder.length;
  const vectors = new ColumnBuilder(dependent.length, n);
  const x = new Float64Array(n);
  for (const k of dependent) {
    x.fill(0)[k] = 1;
    solveLowerTransposed(transposedR, x);
    vectors.append(columnOrder, 0, n, x, 0, 1);
  }
  return vectors.finish(n);
}

/** The projection on the span of independent columns, after their rows are scaled by 2^`rowExponents`. */
function projectorOn(vectors: Compressed, rowExponents: Int32Array, budget: Budget): (x: Float64Array) => Float64Array {
  const B = scaleMatrix(vectors, equilibrateColumns(vectors, rowExponents));
  const factors = multifrontalQr(B, analyzeQr(B, orderColumns(B), budget), 0, budget);
  return (x) => factors.multiplyQ(factors.multiplyQTransposed(x));
}
