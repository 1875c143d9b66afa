// The real and imaginary parts of complex cells, as views of doubles.
import { DENSE } from '../double/dense-family.js';
import { generalView } from '../double/general-view.js';
import { HASH } from '../double/sparse-families.js';
import { DOUBLE } from '../elements/double.js';
import { Axis } from '../layout/axis.js';
import { Layout } from '../layout/layout.js';
import { regionLike } from '../regions/arguments.js';
import type { Region } from '../regions/region.js';
import { SparseFamily } from '../regions/sparse-family.js';
import { DenseStore } from '../stores/dense-store.js';
import { type Entries, forEachPair } from '../stores/entries.js';
import { type KeyVisitor, PatternStore } from '../stores/pattern-store.js';
import type { SlotStore } from '../stores/slot-store.js';
import type { Store } from '../stores/store.js';
import { SubclassStore } from '../stores/subclass-store.js';
import type { Complex } from './complex.js';

/** 0 for the real part, and 1 for the imaginary one. */
export type Part = 0 | 1;

function getPart(whole: Store, part: Part, key: number): number {
  return (whole.get(key) as Complex)[part];
}

function setPart(whole: Store, part: Part, key: number, value: number): void {
  const other = getPart(whole, (1 - part) as Part, key);
  whole.set(key, part === 0 ? [value, other] : [other, value]);
}

class SparsePart extends PatternStore {
  readonly kind = 'hash';

  constructor(
    private readonly whole: SlotStore,
    private readonly part: Part,
  ) {
    super();
  }

  get count(): number {
    return this.whole.count;
  }

  get(key: number): number {
    return getPart(this.whole, this.part, key);
  }

  set(key: number, value: number): void {
    setPart(this.whole, this.part, key, value + 0);
  }

  elements(): Map<number, number> {
    const { positions, values } = this.entries(this.whole.byKey);
    return new Map(Array.from(positions, (key, k) => [key, values[k]]));
  }

  visitCandidates(layout: Layout | undefined, visit: KeyVisitor): void {
    this.whole.pattern.visitCandidates(
      layout,
      (key, slot) => slot !== 0 && visit(key, (this.whole.at(slot) as Complex)[this.part]),
    );
  }

  protected load(entries: Entries): void {
    forEachPair(this.entries(this.whole.byKey), entries, (key, _, value) => this.set(key, value));
  }
}

const SPARSE_PARTS = /* @__PURE__ */ new SparseFamily({ dense: DENSE, open: generalView, store: () => HASH });

export function partOf({ store, layout }: Region, part: Part): Region {
  if (store instanceof DenseStore) {
    const doubled = ({ dimension, extent, pitch, size, start, step, table }: Axis): Axis =>
      new Axis(dimension, extent, 2 * pitch, size, start, step, table);
    store.checkedBase();
    const items = DenseStore.on(DENSE.loops, store.cells, true);
    return DENSE.view(items, new Layout(layout.axes.map(doubled), layout.pinned, 2 * layout.base + part));
  }
  if (!(store instanceof SubclassStore)) return SPARSE_PARTS.view(new SparsePart(store as SlotStore, part), layout);
  const byKey = {
    getQuick: (key: number) => getPart(store, part, key),
    setQuick: (key: number, value: number) => setPart(store, part, key, value),
  };
  return DENSE.view(new SubclassStore(DOUBLE, byKey, [Infinity], {}), layout);
}

export function assignPart(operation: string, region: Region, part: Part, values: unknown): void {
  const target = partOf(region, part);
  target.copyFrom(regionLike(operation, target, values));
}
