import type { Cells, ElementType } from '../elements/element-type.js';
import type { Layout } from '../layout/layout.js';
import type { Loops } from '../loops/loops.js';
import { DenseStore } from '../stores/dense-store.js';
import type { FullStore, Store } from '../stores/store.js';
import { GatheredRegion } from './gathered-region.js';
import type { Region } from './region.js';
import { StridedRegion } from './strided-region.js';

/** The factors of a product. A complex one that has been transposed is to be conjugated too. */
export interface Factors {
  readonly A: Region;
  readonly B: Region;
  readonly transposeA: boolean;
  readonly transposeB: boolean;
}

/** The products of one numeric element type. Shapes are checked, factors already transposed, and a vector B a column. */
export interface Arithmetic {
  /** C = alpha A B + beta C, where C shares no cell with a factor, and at most one factor is sparse. */
  multiply(alpha: unknown, factors: Factors, beta: unknown, C: StridedRegion): void;
  /** P = alpha A B for sparse factors, and a new P of their storage. */
  multiplySparse(alpha: unknown, factors: Factors, P: Region): void;
  /** C = P + beta C. */
  addScaled(C: Region, beta: unknown, P: Region): void;
  /** The sum of x[i] conj(y[i]) for vectors of one size, without the zeros of a sparse one. */
  dot(x: Region, y: Region): unknown;
}

/**
 * The matrix classes of one storage and one element type. Through it the abstract classes make views and copies without
 * knowing them. This class is a dense family; the others extend it.
 */
export class Family {
  readonly type: ElementType;

  constructor(
    readonly loops: Loops,
    /** The matrix of the right class for a region. */
    readonly open: (region: Region) => unknown,
    readonly arithmetic: Arithmetic | undefined,
  ) {
    this.type = loops.type;
  }

  /** The dense family of the same element type. */
  get dense(): Family {
    return this;
  }

  /** New zeroed cells. With `anyPattern` they accept a non-zero anywhere, even if the family's own would not. */
  create(shape: readonly number[], _anyPattern: boolean): Region {
    const rank = shape.length;
    return StridedRegion.zeros(
      this.dense,
      rank,
      rank > 2 ? shape[0] : 1,
      rank > 1 ? shape[rank - 2] : 1,
      shape[rank - 1],
    );
  }

  /** The cells for a copy, and for `like` of a view. A subclass's family asks the subclass for them. */
  like(shape: readonly number[], ofView: boolean): Region {
    return this.create(shape, ofView);
  }

  /** Lets a storage take further kinds of array in `assign`. */
  readValues?(target: Region, values: ArrayLike<unknown>): Region | undefined;

  view(store: Store, layout: Layout): Region {
    return store instanceof DenseStore && layout.isStrided
      ? StridedRegion.through(this, store, layout)
      : new GatheredRegion(this, store as FullStore, layout, true);
  }

  /** A dense region on the whole of `cells`, which are in row-major order. */
  packed(cells: Cells, shape: readonly number[], isBorrowed = false): StridedRegion {
    const rank = shape.length;
    const store = DenseStore.on(this.loops, cells, isBorrowed);
    return StridedRegion.packed(
      this.dense,
      store,
      rank,
      rank > 2 ? shape[0] : 1,
      rank > 1 ? shape[rank - 2] : 1,
      shape[rank - 1],
    );
  }
}
