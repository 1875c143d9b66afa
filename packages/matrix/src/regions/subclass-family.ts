import { checkDimensions, checkSameShape } from '../basics/checks.js';
import { Layout } from '../layout/layout.js';
import { type CellOwner, SubclassStore } from '../stores/subclass-store.js';
import { regionOfType } from './arguments.js';
import { Family } from './family.js';
import { GatheredRegion } from './gathered-region.js';
import type { Region } from './region.js';

type Like = (...shape: number[]) => unknown;

/** The methods of a matrix that a subclass may override. */
type Overridable = CellOwner & Partial<Record<'like' | 'like1D' | 'like2D', Like>>;

/** One matrix of a user's class, and its views. New cells are dense, unless the class says otherwise. */
class SubclassFamily extends Family {
  constructor(
    private readonly denseFamily: Family,
    private readonly owner: Overridable,
    private readonly rank: number,
  ) {
    super(denseFamily.loops, (region) => (region.isView ? denseFamily.open(region) : owner), denseFamily.arithmetic);
  }

  override get dense(): Family {
    return this.denseFamily;
  }

  override like(shape: readonly number[]): Region {
    const name = shape.length === this.rank ? 'like' : (`like${shape.length}D` as 'like1D' | 'like2D');
    const like = this.owner[name];
    if (!like) return this.create(shape, true);
    const region = regionOfType(name, like.apply(this.owner, [...shape]), this.type, shape.length);
    checkSameShape(name, shape, region.shape);
    return region;
  }
}

/** The region of a matrix whose class keeps the cells itself. */
export function subclassRegion(dense: Family, matrix: object, inherited: object, sizes: unknown[]): Region {
  checkDimensions(`new ${matrix.constructor.name}`, sizes);
  const [owner, shape] = [matrix as Overridable, sizes as number[]];
  const store = new SubclassStore(dense.type, owner, shape, inherited as CellOwner);
  return new GatheredRegion(new SubclassFamily(dense, owner, shape.length), store, Layout.rowMajor(shape), false);
}
