import type { ElementTypes } from '../hierarchy/types.js';
import { blank, construct } from '../operations/construction.js';
import type { Family } from '../regions/family.js';
import { ascending, constant, descending, random } from './contents.js';

/**
 * Makes 3-D matrices of one storage and one element type.
 *
 * @typeParam Matrix - The class of the matrices made.
 * @typeParam T - The types that go with the element type.
 * @category Factories
 */
export class AbstractFactory3D<Matrix, T extends ElementTypes> {
  /** @internal */
  protected readonly family: Family;

  /** @hidden */
  protected constructor(family: unknown) {
    this.family = family as Family;
  }

  /** A matrix whose cells all hold `value`, or 0. */
  make(slices: number, rows: number, columns: number, value?: T['value']): Matrix;
  /** A matrix with a copy of `values`, which is indexed by slice, row and column. */
  make(values: ArrayLike<ArrayLike<ArrayLike<T['item']>>>): Matrix;
  make(first: unknown, rows?: number, columns?: number, value?: T['value']): Matrix {
    const region = construct('make', this.family, 3, [first, rows, columns]);
    return (typeof first === 'number' ? constant(region, value) : region).open();
  }

  /** 1, 2, 3 and so on, in row-major order. */
  ascending(slices: number, rows: number, columns: number): Matrix {
    return ascending(blank('ascending', this.family, [slices, rows, columns])).open();
  }

  /** Counts down to 0, in row-major order. */
  descending(slices: number, rows: number, columns: number): Matrix {
    return descending(blank('descending', this.family, [slices, rows, columns])).open();
  }

  /** Uniform numbers in (0, 1), or integers of the whole range. The same integer `seed` gives the same numbers. */
  random(slices: number, rows: number, columns: number, seed?: number): Matrix {
    return random(blank('random', this.family, [slices, rows, columns]), seed).open();
  }
}
