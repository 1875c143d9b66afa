import { UnsupportedOperationError } from '@colt-ts/kernels';
import type { Cells, ElementType } from '../elements/element-type.js';
import type { Layout } from '../layout/layout.js';
import type { FullStore } from './store.js';

/** A matrix of any rank, as far as its subclass must write it. */
export interface CellOwner {
  getQuick(...indexes: number[]): unknown;
  setQuick(...indexesAndValue: unknown[]): void;
}

/** The cells of a user's subclass, which only its `getQuick` and `setQuick` can reach. A key is a row-major position. */
export class SubclassStore implements FullStore {
  readonly kind = 'dense';

  constructor(
    private readonly type: ElementType,
    private readonly owner: CellOwner,
    private readonly shape: readonly number[],
    /** The methods that the subclass inherits, which would call this store again. */
    private readonly inherited: Partial<CellOwner>,
  ) {}

  get(key: number): unknown {
    const { owner, shape, type } = this;
    if (owner.getQuick === this.inherited.getQuick) this.refuse('getQuick');
    if (shape.length === 1) return type.cast(owner.getQuick(key));
    const columns = shape[shape.length - 1];
    const row = Math.floor(key / columns);
    const column = (key - row * columns) | 0;
    if (shape.length === 2) return type.cast(owner.getQuick(row | 0, column));
    return type.cast(owner.getQuick(Math.floor(row / shape[1]) | 0, (row % shape[1]) | 0, column));
  }

  set(key: number, value: unknown): void {
    const { owner, shape } = this;
    if (owner.setQuick === this.inherited.setQuick) this.refuse('setQuick');
    if (shape.length === 1) return owner.setQuick(key, value);
    const columns = shape[shape.length - 1];
    const row = Math.floor(key / columns);
    const column = (key - row * columns) | 0;
    if (shape.length === 2) return owner.setQuick(row | 0, column, value);
    owner.setQuick(Math.floor(row / shape[1]) | 0, (row % shape[1]) | 0, column, value);
  }

  take(keys: Float64Array, cells: Cells, first: number): void {
    for (let k = 0; k < keys.length; k++) this.type.write(cells, first + k, this.get(keys[k]));
  }

  /** If the subclass refuses a cell, those written before it get their old values back. */
  scatter(layout: Layout, cells: Cells): void {
    const { type } = this;
    const keys = layout.keysFrom(0, layout.size);
    const old = type.allocate(keys.length, 'assign');
    let written = 0;
    try {
      for (; written < keys.length; written++) {
        type.write(old, written, this.get(keys[written]));
        this.set(keys[written], type.read(cells, written));
      }
    } catch (refusal) {
      while (written-- > 0) this.set(keys[written], type.read(old, written));
      throw refusal;
    }
  }

  elements(): never {
    return this.refuse('elements');
  }

  exposedBuffer(): undefined {
    return undefined;
  }

  ensureCapacity(): void {}

  trimToSize(): void {}

  private refuse(method: string): never {
    throw new UnsupportedOperationError(`${method}: the class ${this.owner.constructor.name} does not override it`);
  }
}
