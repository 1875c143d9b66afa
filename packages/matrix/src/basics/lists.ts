import { checkCount, checkIndex, checkNumber, isArrayLike, refuse } from './checks.js';

/**
 * A list of indexes: any array of integers, or Colt's list class.
 *
 * @category Lists
 */
export type IndexList = ArrayLike<number> | IntArrayList;

/** Tells a list without naming its class, which a program that makes none need not bundle. */
export const isList = (value: unknown): value is AbstractList<unknown> =>
  (value as { growingList?: boolean } | undefined)?.growingList === true;

/**
 * A growing list, for the methods that fill or read one in Colt.
 *
 * @typeParam Item - What it holds.
 * @category Lists
 */
export abstract class AbstractList<Item = number> implements Iterable<Item> {
  private items: Item[] = [];

  /** Creates a list with a copy of the given values. A number is Colt's initial capacity, and gives an empty list. */
  constructor(values: number | ArrayLike<Item> = 0) {
    if (typeof values === 'number') checkCount('new list', values);
    else this.elements(values);
  }

  /** @internal */
  get growingList(): boolean {
    return true;
  }

  /** @internal */
  protected abstract check(operation: string, value: unknown): void;

  /** The number of elements. */
  size(): number {
    return this.items.length;
  }

  /** Whether the list has no element. */
  isEmpty(): boolean {
    return this.items.length === 0;
  }

  /** Appends `value`. */
  add(value: Item): void {
    this.check('add', value);
    this.items.push(value);
  }

  /** Appends the elements of another list or of an array: all of them, or none. */
  addAllOf(values: AbstractList<Item> | ArrayLike<Item>): void {
    const given = values instanceof AbstractList ? values.elements() : values;
    const items: Item[] = isArrayLike(given) ? Array.from(given) : refuse('addAllOf', 'a list or an array', values);
    for (const item of items) this.check('addAllOf', item);
    for (const item of items) this.items.push(item);
  }

  /** Releases the room that the list has kept for growing. Its `elements()` are a new array afterwards. */
  trimToSize(): void {
    this.items = this.items.slice();
  }

  /** The element at `index`, which is checked. */
  get(index: number): Item {
    checkIndex('get', 'index', index, this.items.length);
    return this.items[index];
  }

  /** The element at `index`, which is not checked. */
  getQuick(index: number): Item {
    return this.items[index];
  }

  /** Replaces the element at `index`, checking both arguments. */
  set(index: number, value: Item): void {
    checkIndex('set', 'index', index, this.items.length);
    this.check('set', value);
    this.items[index] = value;
  }

  /** Replaces the element at `index`, checking nothing. */
  setQuick(index: number, value: Item): void {
    this.items[index] = value;
  }

  /** Removes every element. */
  clear(): void {
    this.items = [];
  }

  /** Drops the elements from `size` on, or appends zeros up to it. */
  setSize(size: number): void {
    checkCount('setSize', size);
    const before = this.items.length;
    this.items.length = size;
    this.items.fill(0 as Item, before);
  }

  /** Whether `value` is an element. */
  contains(value: Item): boolean {
    return this.items.includes(value);
  }

  /** The first index of `value`, or -1. */
  indexOf(value: Item): number {
    return this.items.indexOf(value);
  }

  /** Sorts the list in ascending order. */
  sort(): void {
    this.items = Array.from(Float64Array.from(this.items as number[]).sort()) as Item[];
  }

  /** The list's own array, exactly `size()` long. */
  elements(): Item[];
  /** Replaces the elements with a copy of `values`. */
  elements(values: ArrayLike<Item>): this;
  elements(values?: ArrayLike<Item>): Item[] | this {
    if (values === undefined) return this.items;
    if (!isArrayLike(values)) refuse('elements', 'an array', values);
    const items = Array.from(values);
    for (const item of items) this.check('elements', item);
    this.items = items;
    return this;
  }

  /** A copy of the elements. */
  toArray(): Item[] {
    return [...this.items];
  }

  /** The elements, as in `[1, 2, 3]`. */
  toString(): string {
    return `[${this.items.join(', ')}]`;
  }

  /** Iterates over the elements. */
  [Symbol.iterator](): Iterator<Item> {
    return this.items.values();
  }
}

/**
 * A growing list of 32-bit integers.
 *
 * @category Lists
 */
export class IntArrayList extends AbstractList {
  /** @internal */
  protected check(operation: string, value: unknown): void {
    if (typeof value !== 'number' || (value | 0) !== value) refuse(operation, 'a 32-bit integer', value);
  }
}

/**
 * A growing list of doubles.
 *
 * @category Lists
 */
export class DoubleArrayList extends AbstractList {
  /** @internal */
  protected check(operation: string, value: unknown): void {
    checkNumber(operation, value);
  }
}

/**
 * A growing list of the cells of float matrices.
 *
 * @category Lists
 */
export class FloatArrayList extends DoubleArrayList {}

/**
 * A growing list of any values.
 *
 * @typeParam Item - What it holds.
 * @category Lists
 */
export class ObjectArrayList<Item = unknown> extends AbstractList<Item> {
  /** @internal */
  protected check(): void {}

  /** Drops the elements from `size` on, or appends nulls up to it. */
  override setSize(size: number): void {
    const before = this.size();
    super.setSize(size);
    this.elements().fill(null as Item, before);
  }

  /** Sorts the list by `compare`, or by `<`. */
  override sort(compare = (a: Item, b: Item): number => (a < b ? -1 : Number(a > b))): void {
    this.elements().sort(compare);
  }
}

/** The numbers of a list or a vector; anything else as it is, for the caller to check. */
export function indexesOf(list: IndexList): ArrayLike<number> {
  if (isList(list)) return list.elements() as number[];
  return (list as { toArray?(): number[] } | null)?.toArray?.() ?? list;
}
