import { type Block, IllegalArgumentError, multiply } from '@colt-ts/kernels';
import { checkNumber, refuse } from '../basics/checks.js';
import { DOUBLE } from '../elements/double.js';
import { sumOfProducts } from '../elements/sums.js';
import { pure } from '../functions/formula.js';
import { blockToRead, regionOf } from '../regions/blocks.js';
import { GatheredRegion } from '../regions/gathered-region.js';
import { mayOverlap } from '../regions/overlap.js';
import { type Region, regionIfMatrix } from '../regions/region.js';
import type { SparseRegion } from '../regions/sparse-region.js';
import { StridedRegion } from '../regions/strided-region.js';
import type { Entries } from '../stores/entries.js';
import type { PatternStore } from '../stores/pattern-store.js';

/** A left factor that must be gathered is taken in panels of this many cells, which a blocked product still fills. */
const PANEL_CELLS = 2 ** 20;

/** A region of doubles in sparse storage. */
type Sparse = SparseRegion & { store: PatternStore };

/** C = alpha A B + beta C, where B and C are both vectors or both matrices. Without `result`, C is new. */
// prettier-ignore
export function product(
  left: Region, right: unknown, result: unknown, alpha: number, beta: number, transposeA: boolean, transposeB: boolean,
): Region {
  const given = regionIfMatrix(right);
  if (given === undefined || given.rank > 2 || given.family.type !== DOUBLE) {
    refuse('zMult', 'a DoubleMatrix1D or a DoubleMatrix2D', right);
  }
  checkNumber('zMult', alpha);
  checkNumber('zMult', beta);
  const { rank } = given;
  const A = transposeA ? left.transposed() : left;
  const B = transposeB && rank === 2 ? given.transposed() : given;
  const C = result == null ? undefined : regionOf('zMult', result, rank);
  const rows = rank === 1 ? 1 : A.rows;
  const columns = rank === 1 ? A.rows : B.columns;
  if (A.columns !== (rank === 1 ? B.columns : B.rows) || (C && (C.rows !== rows || C.columns !== columns))) {
    refuseShapes(A, B, C);
  }
  if (rank === 2 && (C === left || C === given)) {
    throw new IllegalArgumentError(`zMult: the ${rows} x ${columns} result must not be one of the factors`);
  }

  if (A.isSparse && B.isSparse) return addedTo(C, beta, sparseProduct(A as Sparse, B as Sparse, alpha));
  if (C instanceof StridedRegion && !mayOverlap(C, A) && !mayOverlap(C, B)) return multiplyInto(C, A, B, alpha, beta);
  // A product with a dense factor is dense.
  return addedTo(C, beta, multiplyInto(StridedRegion.zeros(A.family.dense, rank, 1, rows, columns), A, B, alpha, 0));
}

function refuseShapes(A: Region, B: Region, C: Region | undefined): never {
  const [a, b, c] = [A, B, C].map((operand) => operand?.shape.join(' x '));
  throw new IllegalArgumentError(`zMult: cannot multiply ${a} by ${b}${C ? ` into ${c}` : ''}`);
}

/** C = P + beta C, or without C the product P itself. */
function addedTo(C: Region | undefined, beta: number, P: Region): Region {
  if (C === undefined) return P;
  if (beta === 0) return C.copyFrom(P);
  addScaled(C, beta, P);
  return C;
}

function addScaled(C: Region, beta: number, P: Region): void {
  C.apply(
    pure((c, p) => p + beta * c),
    P,
  );
}

function sparseProduct(A: Sparse, B: Sparse, alpha: number): Region {
  const P = A.blank(B.rank === 1 ? [A.rows] : [A.rows, B.columns]) as Sparse;
  P.store.assignProduct(P.layout, alpha, A, B);
  return P;
}

function multiplyInto(C: StridedRegion, A: Region, B: Region, alpha: number, beta: number): Region {
  if (A instanceof StridedRegion && !B.isSparse) multiply(alpha, blockToRead(A), blockToRead(B), beta, blockToRead(C));
  else multiplyStored(blockToRead(C), A, B, alpha, beta);
  return C;
}

function multiplyStored(C: Block, A: Region, B: Region, alpha: number, beta: number): void {
  if (A instanceof GatheredRegion) {
    const right = B.isSparse ? B : B.strided();
    A.forEachPanel((panel, top) => multiplyStored(C.part(top, 0, panel.rows), panel, right, alpha, beta), PANEL_CELLS);
  } else if (B.isSparse) {
    const { store, layout } = B as Sparse;
    store.multiply(
      B.rank === 1 ? layout : layout.transposed(),
      alpha,
      blockToRead(A).transposed(),
      beta,
      C.transposed(),
    );
  } else if (A.isSparse) {
    (A as Sparse).store.multiply(A.layout, alpha, blockToRead(B), beta, C);
  } else {
    multiply(alpha, blockToRead(A), blockToRead(B), beta, C);
  }
}

/** The dot product of two vectors of one size. */
export function dotProduct(x: Region, y: Region): number {
  if (x.isSparse || y.isSparse) {
    const listsY = !x.isSparse || (y.isSparse && (y as Sparse).listingCost < (x as Sparse).listingCost);
    return listsY ? sparseDotProduct(y as Sparse, x) : sparseDotProduct(x as Sparse, y);
  }
  const a = x.strided();
  const b = y.strided();
  // prettier-ignore
  return sumOfProducts(
    a.store.cells as Float64Array, a.start, a.columnStride,
    b.store.cells as Float64Array, b.start, b.columnStride, a.columns,
  );
}

function sparseDotProduct(x: Sparse, y: Region): number {
  const { positions, values } = x.entries() as Entries;
  let sum = 0;
  for (let k = 0; k < values.length; k++) {
    const factor = y.store.get(y.keyOf(0, 0, positions[k])) as number;
    if (factor !== 0 || !y.isSparse) sum += values[k] * factor;
  }
  return sum;
}

/** The dot product over the listed indexes alone. */
export function listedDotProduct(x: Region, y: Region, indexes: Float64Array): number {
  return indexes.reduce((sum, index) => {
    const [a, b] = [x, y].map((vector) => vector.store.get(vector.keyOf(0, 0, index)) as number);
    return (a === 0 && x.isSparse) || (b === 0 && y.isSparse) ? sum : sum + a * b;
  }, 0);
}
