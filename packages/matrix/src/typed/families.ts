// The storages of every element type but doubles, which have faster ways of their own.
import type { Cells, ElementType } from '../elements/element-type.js';
import { isIdentity } from '../layout/inverse.js';
import { Layout } from '../layout/layout.js';
import { Loops } from '../loops/loops.js';
import { Family } from '../regions/family.js';
import type { Region } from '../regions/region.js';
import { SparseFamily } from '../regions/sparse-family.js';
import { StridedRegion } from '../regions/strided-region.js';
import { typedFamilies } from '../regions/typed-families.js';
import { CompressedStore } from '../stores/compressed-store.js';
import type { Entries } from '../stores/entries.js';
import { HashStore } from '../stores/hash-store.js';
import type { PatternStore } from '../stores/pattern-store.js';
import { SlotStore } from '../stores/slot-store.js';
import type { SparseStore, StorageKind } from '../stores/store.js';
import { arithmeticOf, type NumericType, summedByPosition } from './arithmetic.js';

/** A class of the library. Each takes a region for its one argument, though its public signatures do not say so. */
type MatrixClass = abstract new (...args: never) => unknown;
/** The classes of the three ranks. */
type Ranks = [MatrixClass, MatrixClass, MatrixClass];

const open = (Class: MatrixClass, region: Region): unknown =>
  new (Class as unknown as new (region: Region) => unknown)(region);

function enter<Made extends Family>(storage: StorageKind, family: Made): Made {
  return (typedFamilies[`${family.type.name} ${storage}`] = family);
}

/** A view that is not strided is an instance of the abstract class itself. */
export function denseFamily(type: ElementType | NumericType, classes: Ranks, general: Ranks): Family {
  const opener = (region: Region): unknown =>
    open((region instanceof StridedRegion ? classes : general)[region.rank - 1], region);
  return enter('dense', new Family(new Loops(type), opener, 'times' in type ? arithmeticOf(type) : undefined));
}

class SlotFamily extends SparseFamily {
  override summed(positions: Float64Array, values: Cells): Entries<Cells> {
    return summedByPosition(this.loops, positions, values);
  }

  protected override hold(pattern: PatternStore, whole: Layout): SparseStore {
    return new SlotStore(this.loops, pattern, isIdentity(whole) ? whole : Layout.rowMajor(whole.shape.reverse()));
  }
}

export function hashFamily(dense: Family, classes: Ranks): SparseFamily {
  const family = new SlotFamily({
    dense,
    open: (region) => open(classes[region.rank - 1], region),
    store: () => new HashStore(),
  });
  return enter('hash', family);
}

/** `lineAxis` is 0 for compressed rows and 1 for columns. Other ranks go to `hash`. */
export function compressedFamily(hash: Family, lineAxis: 0 | 1, Class: MatrixClass): SparseFamily {
  const { dense } = hash;
  const kind = lineAxis === 0 ? 'row-compressed' : 'column-compressed';
  const family = new SlotFamily({
    dense,
    open: (region) => (region.rank === 2 ? open(Class, region) : dense.open(region)),
    store: (shape) => (shape.length === 2 ? new CompressedStore(kind, shape[lineAxis], shape[1 - lineAxis]) : hash),
  });
  return enter(kind, family);
}
