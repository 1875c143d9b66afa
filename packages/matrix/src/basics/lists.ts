import { checkCount, checkIndex, checkNumber, isArrayLike, refuse } from './checks.js';

/**
 * A list of indexes: any array of integers, or Colt's list class.
 *
 * @category Lists
 */
export type IndexList = ArrayLike<number> | IntArrayList;

/**
 * A growing list of numbers, for the methods that fill or read one in Colt.
 *
 * @category Lists
 */
export abstract class AbstractList implements Iterable<number> {
  private items: number[] = [];

  /** Creates a list with a copy of the given values. A number is Colt's initial capacity, and gives an empty list. */
  constructor(values: number | ArrayLike<number> = 0) {
    if (typeof values === 'number') checkCount('new list', values);
    else this.elements(values);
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
  add(value: number): void {
    this.check('add', value);
    this.items.push(value);
  }

  /** The element at `index`, which is checked. */
  get(index: number): number {
    checkIndex('get', 'index', index, this.items.length);
    return this.items[index];
  }

  /** The element at `index`, which is not checked. */
  getQuick(index: number): number {
    return this.items[index];
  }

  /** Replaces the element at `index`, checking both arguments. */
  set(index: number, value: number): void {
    checkIndex('set', 'index', index, this.items.length);
    this.check('set', value);
    this.items[index] = value;
  }

  /** Replaces the element at `index`, checking nothing. */
  setQuick(index: number, value: number): void {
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
    this.items.fill(0, before);
  }

  /** Whether `value` is an element. */
  contains(value: number): boolean {
    return this.items.includes(value);
  }

  /** The first index of `value`, or -1. */
  indexOf(value: number): number {
    return this.items.indexOf(value);
  }

  /** Sorts the list in ascending order. */
  sort(): void {
    this.items = Array.from(Float64Array.from(this.items).sort());
  }

  /** The list's own array, exactly `size()` long. */
  elements(): number[];
  /** Replaces the elements with a copy of `values`. */
  elements(values: ArrayLike<number>): this;
  elements(values?: ArrayLike<number>): number[] | this {
    if (values === undefined) return this.items;
    if (!isArrayLike(values)) refuse('elements', 'an array', values);
    const items = Array.from(values);
    for (const item of items) this.check('elements', item);
    this.items = items;
    return this;
  }

  /** A copy of the elements. */
  toArray(): number[] {
    return [...this.items];
  }

  /** The elements, as in `[1, 2, 3]`. */
  toString(): string {
    return `[${this.items.join(', ')}]`;
  }

  /** Iterates over the elements. */
  [Symbol.iterator](): Iterator<number> {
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

/** The numbers of a list or a vector; anything else as it is, for the caller to check. */
export function indexesOf(list: IndexList): ArrayLike<number> {
  if (list instanceof AbstractList) return list.elements();
  return (list as { toArray?(): number[] } | null)?.toArray?.() ?? list;
}
