import { checkCount, isArrayLike, refuse } from '../basics/checks.js';
import { AbstractList } from '../basics/lists.js';
import type { ElementType } from '../elements/element-type.js';
import type { ElementTypes } from '../hierarchy/types.js';
import { blank, construct } from '../operations/construction.js';
import { regionOfType } from '../regions/arguments.js';
import type { Family } from '../regions/family.js';
import { type Region, regionIfMatrix } from '../regions/region.js';
import { ascending, constant, descending, random, sampled } from './contents.js';

/** A list of complex cells holds pairs, where an array of values holds their parts. */
function itemsOf(values: unknown, { width, isCell, cast, cellName }: ElementType): unknown {
  if (width === 1 || !Array.isArray(values) || !values.some(isArrayLike)) return values;
  return Array.from(values).flatMap((cell) => (isCell(cell) ? cast(cell) : refuse('make', cellName, cell)));
}

/**
 * Makes vectors of one storage and one element type.
 *
 * @typeParam Vector - The class of the vectors made.
 * @typeParam T - The types that go with the element type.
 * @category Factories
 */
export class AbstractFactory1D<Vector, T extends ElementTypes> {
  /** @internal */
  protected readonly family: Family;

  /** @hidden */
  protected constructor(family: unknown) {
    this.family = family as Family;
  }

  /** A vector of `size` cells that all hold `value`, or 0. */
  make(size: number, value?: T['value']): Vector;
  /** A vector with a copy of an array or a list. */
  make(values: ArrayLike<T['item']> | T['list']): Vector;
  /** The given vectors, one after the other. */
  make(parts: readonly T['vector'][]): Vector;
  make(source: unknown, value?: unknown): Vector {
    const { family } = this;
    if (isArrayLike(source) && regionIfMatrix(source[0])?.rank === 1) return this.joined('make', Array.from(source));
    const given = source instanceof AbstractList ? source.elements() : source;
    const region = construct('make', family, 1, [itemsOf(given, family.type)]);
    return (typeof source === 'number' ? constant(region, value) : region).open();
  }

  /** The cells of `a`, then those of `b`. */
  append(a: T['vector'], b: T['vector']): Vector {
    return this.joined('append', [a, b]);
  }

  /** The cells of `vector`, `times` times over. */
  repeat(vector: T['vector'], times: number): Vector {
    const part = regionOfType('repeat', vector, this.family.type, 1);
    checkCount('repeat', times);
    const result = this.blank('repeat', part.size * times);
    for (let first = 0; first < result.size; first += part.size) result.slice(0, first, part.size, 1).copyFrom(part);
    return result.open();
  }

  /** 1, 2, ..., size. */
  ascending(size: number): Vector {
    return ascending(this.blank('ascending', size)).open();
  }

  /** size - 1, ..., 1, 0. */
  descending(size: number): Vector {
    return descending(this.blank('descending', size)).open();
  }

  /** Uniform numbers in (0, 1), or integers of the whole range. The same integer `seed` gives the same numbers. */
  random(size: number, seed?: number): Vector {
    return random(this.blank('random', size), seed).open();
  }

  /** A vector with `value` in exactly `round(size * nonZeroFraction)` cells, which `seed` (or a constant) picks. */
  sample(size: number, value: T['value'], nonZeroFraction: number, seed?: number): Vector {
    return sampled(this.blank('sample', size), value, nonZeroFraction, seed).open();
  }

  /** @internal */
  protected cellsOf(vector: T['vector']): T['cell'][] {
    const { type } = this.family;
    const region = regionOfType('toList', vector, type, 1);
    const cells = region.gather();
    return Array.from({ length: region.size }, (_, k) => type.read(cells, k));
  }

  private blank(operation: string, size: number): Region {
    return blank(operation, this.family, [size]);
  }

  private joined(operation: string, vectors: unknown[]): Vector {
    const parts = vectors.map((vector) => regionOfType(operation, vector, this.family.type, 1));
    const result = this.blank(
      operation,
      parts.reduce((total, { size }) => total + size, 0),
    );
    let first = 0;
    for (const part of parts) {
      result.slice(0, first, part.size, 1).copyFrom(part);
      first += part.size;
    }
    return result.open();
  }
}
