import { checkDimensions, checkSameShape, refuse } from './checks.js';
import type { AbstractMatrix } from './hierarchy/abstract-matrix.js';
import type { Layout } from './layout/layout.js';
import type { Operand, Store } from './stores/store.js';

/** The matrix classes of one storage. Through it the abstract classes make views and copies without knowing them. */
export interface Family {
  /** The matrix of the right class for `region`. */
  open(region: Region): AbstractMatrix;
  /** New zeroed cells. With `anyPattern` they accept a non-zero anywhere, even if the family's own would not. */
  create(shape: readonly number[], anyPattern: boolean): Region;
}

/** The whole state of a matrix: some cells of a store, and the family that it belongs to. */
export class Region implements Operand {
  // Declared and assigned, because defining fields makes an object that is created this often measurably slower.
  declare readonly family: Family;
  declare readonly store: Store;
  declare readonly layout: Layout;

  constructor(family: Family, store: Store, layout: Layout) {
    this.family = family;
    this.store = store;
    this.layout = layout;
  }

  /** The matrix on these cells. The caller knows its class from the rank. */
  open<Matrix extends AbstractMatrix>(): Matrix {
    return this.family.open(this) as Matrix;
  }

  view(layout: Layout): Region {
    return new Region(this.family, this.store, layout);
  }

  /** New zeroed cells of the same storage, as far as it suits the shape. */
  like(operation: string, shape: readonly number[], anyPattern = this.layout.isView): Region {
    checkDimensions(operation, shape);
    return this.family.create(shape, anyPattern);
  }

  copy(anyPattern = this.layout.isView): Region {
    return this.family.create(this.layout.shape, anyPattern).copyFrom(this);
  }

  copyFrom(source: Operand): this {
    this.store.copyFrom(this.layout, source);
    return this;
  }
}

/** The region of a matrix, or undefined for anything else. */
export function regionIfMatrix(value: unknown): Region | undefined {
  const region = (value as AbstractMatrix | null | undefined)?.region;
  return region instanceof Region ? region : undefined;
}

/** The region of an argument that must be a matrix with `rank` axes. */
export function regionOf(operation: string, value: unknown, rank: number): Region {
  const region = regionIfMatrix(value);
  return region?.layout.axes.length === rank ? region : refuse(operation, `a DoubleMatrix${rank}D`, value);
}

/** The region of an argument that must have the shape of `model`. */
export function regionLike(operation: string, model: Region, value: unknown): Region {
  const region = regionOf(operation, value, model.layout.axes.length);
  checkSameShape(operation, model.layout.shape, region.layout.shape);
  return region;
}
