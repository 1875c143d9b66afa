import { type Block, multiply } from '@colt-ts/kernels';
import { sumOfProducts } from '../elements/sums.js';
import { pure } from '../functions/formula.js';
import { blockToRead } from '../regions/blocks.js';
import type { Arithmetic } from '../regions/family.js';
import { GatheredRegion } from '../regions/gathered-region.js';
import type { Region } from '../regions/region.js';
import { isCheaperToList, type SparseRegion } from '../regions/sparse-region.js';
import { StridedRegion } from '../regions/strided-region.js';
import type { Entries } from '../stores/entries.js';
import type { PatternStore } from '../stores/pattern-store.js';

/** A left factor that must be gathered is taken in panels of this many cells, which a blocked product still fills. */
const PANEL_CELLS = 2 ** 20;

/** A region of doubles in sparse storage. */
type Sparse = SparseRegion & { store: PatternStore };

export const DOUBLE_ARITHMETIC: Arithmetic = {
  multiply(alpha: number, { A, B }, beta: number, C) {
    if (A instanceof StridedRegion && !B.isSparse)
      multiply(alpha, blockToRead(A), blockToRead(B), beta, blockToRead(C));
    else multiplyStored(blockToRead(C), A, B, alpha, beta);
  },
  multiplySparse(alpha: number, { A, B }, P) {
    (P as Sparse).store.assignProduct(P.layout, alpha, A as Sparse, B as Sparse);
  },
  addScaled(C, beta: number, P) {
    C.apply(
      pure((c, p) => p + beta * c),
      P,
    );
  },
  dot: dotProduct,
};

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

function dotProduct(x: Region, y: Region): number {
  if (x.isSparse || y.isSparse) {
    return isCheaperToList(y, x) ? sparseDotProduct(y as Sparse, x) : sparseDotProduct(x as Sparse, y);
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
