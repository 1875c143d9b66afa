import type { Layout } from '../layout/layout.js';
import type { Store } from '../stores/store.js';
import type { Family } from './family.js';
import { Region } from './region.js';

/** A region that needs the general layout: a selection, or anything on a store that is not one array. */
export abstract class LaidOutRegion<Kept extends Store> extends Region {
  // Declared and assigned, because defining fields makes an object that is created this often measurably slower.
  declare readonly family: Family;
  declare readonly store: Kept;
  declare readonly layout: Layout;
  declare readonly isView: boolean;
  declare readonly rank: number;
  declare readonly slices: number;
  declare readonly rows: number;
  declare readonly columns: number;

  constructor(family: Family, store: Kept, layout: Layout, isView: boolean) {
    super();
    const { axes } = layout;
    const rank = axes.length;
    this.family = family;
    this.store = store;
    this.layout = layout;
    this.isView = isView;
    this.rank = rank;
    this.slices = rank > 2 ? axes[0].size | 0 : 1;
    this.rows = rank > 1 ? axes[rank - 2].size | 0 : 1;
    this.columns = axes[rank - 1].size | 0;
  }
}
