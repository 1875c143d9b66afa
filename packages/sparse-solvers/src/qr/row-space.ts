import { identityPermutation, isRoundingNoise } from '@colt-ts/kernels';
import { ColumnBuilder, ENTRY_BYTES } from '../basics/column-builder.js';
import { type Compressed, select } from '../basics/compressed.js';
import type { Budget } from '../basics/memory-limit.js';
import { permuted } from '../basics/permutation.js';
import { equilibrateColumns, negated, scaleMatrix, spread } from '../basics/scaling.js';
import { solveLowerTransposed } from '../basics/triangular.js';
import { combine, fillPseudorandom, norm } from '../basics/vectors.js';
import { multifrontalQr } from './multifrontal-qr.js';
import { analyzeTall } from './qr-analysis.js';
import type { QrFactors } from './qr-factors.js';

/** Up to this many null vectors are cheaper to find one by one than Rᵀ is to factor. */
const FEW_NULL_VECTORS = 100;
/** Only null vectors can be rid of the noise that columns spanning more powers of two than this would magnify. */
const UNEVEN_COLUMNS = 10;
const SENSITIVITY_PROBES = 4;

/** Overwrites x with a projection of it, and returns it. */
export type Projector = (x: Float64Array) => Float64Array;

/**
 * The orthogonal projection on the row space of a matrix, given the factors of a copy whose columns are scaled by
 * 2^`exponents`. It works from a basis of the null space, or from the rows of R if that is cheaper. The cells of the
 * `ignored` columns take no part.
 */
export function rowSpaceProjector(
  factors: QrFactors,
  exponents: Int32Array,
  budget: Budget,
  ignored: number[] = [],
): Projector {
  const { transposedR, columnOrder, rank } = factors;
  const n = columnOrder.length;
  const isIgnored = new Uint8Array(n);
  for (const j of ignored) isIgnored[j] = 1;
  const isUsed = new Uint8Array(n);
  for (const k of transposedR.indexes) isUsed[k] = 1;
  const places = identityPermutation(n).filter((k) => k >= rank && !isIgnored[columnOrder[k]]);
  const dependent = places.filter((k) => isUsed[k]);

  if (
    dependent.length > FEW_NULL_VECTORS &&
    spread(permuted(exponents, columnOrder).filter((_, k) => isUsed[k])) <= UNEVEN_COLUMNS
  ) {
    const kept = columnOrder.map((j) => (isIgnored[j] ? -1 : j));
    const onRows = projectorOn(select(transposedR, kept, identityPermutation(rank)), negated(exponents), budget);
    return (x) => (onRows(x).forEach((value, j) => isIgnored[j] || (x[j] = value)), x);
  }
  const onNullSpace =
    dependent.length > 0 && projectorOn(nullVectors(factors, dependent, exponents, budget), exponents, budget);
  return (x) => {
    for (const k of places) if (!isUsed[k]) x[columnOrder[k]] = 0;
    // The second pass removes the rounding errors of the first, which are large beside x if most of it went.
    for (let pass = 0; onNullSpace && pass < 2; pass++) combine(-1, onNullSpace(x), 1, x);
    return x;
  };
}

/** For each dependent column, the combination with the independent ones that vanishes, without rounding noise. */
function nullVectors(factors: QrFactors, dependent: Int32Array, exponents: Int32Array, budget: Budget): Compressed {
  const { transposedR, columnOrder, rank } = factors;
  const n = columnOrder.length;
  const vectors = new ColumnBuilder(dependent.length, n);
  const x = new Float64Array(n);
  // The lengths of the rows of R⁻¹, from its products with random vectors.
  const sensitivity = new Float64Array(rank);
  for (let probe = 0; probe < SENSITIVITY_PROBES; probe++) {
    solveLowerTransposed(transposedR, fillPseudorandom(x, probe).fill(0, rank));
    for (let i = 0; i < rank; i++) sensitivity[i] += Math.abs(x[i]);
  }
  for (const k of dependent) {
    x.fill(0)[k] = 1;
    solveLowerTransposed(transposedR, x);
    const length = norm(x);
    for (let i = 0; i < rank; i++) {
      if (x[i] === 0) continue;
      const ratio = 2 ** (exponents[columnOrder[i]] - exponents[columnOrder[k]]);
      if (isRoundingNoise(x[i] / length, sensitivity[i], ratio)) x[i] = 0;
    }
    vectors.append(columnOrder, 0, n, x, 0, 1);
    budget.require(vectors.entries, vectors.entries * ENTRY_BYTES);
  }
  return vectors.finish(n);
}

/** The projection on the span of independent columns, after their rows are scaled by 2^`rowExponents`. */
function projectorOn(vectors: Compressed, rowExponents: Int32Array, budget: Budget): (x: Float64Array) => Float64Array {
  const B = scaleMatrix(vectors, equilibrateColumns(vectors, rowExponents));
  const factors = multifrontalQr(B, analyzeTall(B, budget), budget);
  return (x) => factors.multiplyQ(factors.multiplyQTransposed(x));
}
