import type { Cells } from '../elements/element-type.js';
import { Layout } from '../layout/layout.js';
import { type Entries, sumDuplicates } from '../stores/entries.js';
import type { PatternStore } from '../stores/pattern-store.js';
import { sortEntries } from '../stores/sort-entries.js';
import type { SparseStore, Store } from '../stores/store.js';
import { Family } from './family.js';
import type { Region } from './region.js';
import { SparseRegion } from './sparse-region.js';

/** What tells one sparse family from another. */
export interface SparseStorage {
  readonly dense: Family;
  open(region: Region): unknown;
  /** An empty store for this shape, or else the family that takes the shape instead. */
  store(shape: readonly number[], anyPattern: boolean): PatternStore | Family;
}

/** The classes of one sparse storage of doubles. The other element types extend it, in typed/families.ts. */
export class SparseFamily extends Family {
  constructor(private readonly storage: SparseStorage) {
    super(storage.dense.loops, storage.open, storage.dense.arithmetic);
  }

  override get dense(): Family {
    return this.storage.dense;
  }

  override create(shape: readonly number[], anyPattern: boolean): Region {
    const store = this.storage.store(shape, anyPattern);
    return store instanceof Family ? store.create(shape, true) : this.whole(store, shape);
  }

  /** The matrix that owns `store`. Compressed columns are compressed lines under a transposed layout. */
  whole(store: PatternStore, shape: readonly number[]): Region {
    const layout = store.kind === 'column-compressed' ? Layout.columnMajor(shape[0], shape[1]) : Layout.rowMajor(shape);
    return new SparseRegion(this, this.hold(store, layout), layout, false);
  }

  /** Adds up the values that are given for one position, and puts the positions in order. */
  summed(positions: Float64Array, values: Cells): Entries<Cells> {
    return sumDuplicates(sortEntries({ positions, values: values as Float64Array }));
  }

  /** The store of this family's cells that has `pattern`. */
  protected hold(pattern: PatternStore, _whole: Layout): SparseStore {
    return pattern;
  }

  override view(store: Store, layout: Layout): Region {
    return new SparseRegion(this, store as SparseStore, layout, true);
  }
}
