import { checkCount, isArrayLike } from '../basics/checks.js';
import type { DenseDoubleMatrix1D } from '../double/dense-double-matrix-1d.js';
import { DENSE } from '../double/dense-family.js';
import type { SparseDoubleMatrix1D } from '../double/sparse-double-matrix-1d.js';
import type { Family } from '../regions/family.js';
import { HASH } from '../double/sparse-families.js';
import { regionOf } from '../regions/blocks.js';
import { type Region, regionIfMatrix } from '../regions/region.js';
import type { DoubleMatrix1D } from '../hierarchy/double-matrix-1d.js';
import { AbstractList, DoubleArrayList } from '../basics/lists.js';
import { blank, construct } from '../operations/construction.js';
import * as contents from './contents.js';

/**
 * Makes vectors of one storage.
 *
 * @example
 * ```ts
 * const make = DoubleFactory1D.dense;
 * make.append(make.ascending(2), make.make(2, 7)); // => [1, 2, 7, 7]
 * ```
 * @typeParam Vector - The class of the vectors made.
 * @category Factories
 */
export class DoubleFactory1D<Vector extends DoubleMatrix1D = DoubleMatrix1D> {
  /** Makes dense vectors. */
  static readonly dense: DoubleFactory1D<DenseDoubleMatrix1D> = /* @__PURE__ */ new DoubleFactory1D(DENSE);
  /** Makes vectors in hash storage. */
  static readonly sparse: DoubleFactory1D<SparseDoubleMatrix1D> = /* @__PURE__ */ new DoubleFactory1D(HASH);

  private constructor(private readonly family: Family) {}

  /** A vector of `size` cells that all hold `value`, or 0. */
  make(size: number, value?: number): Vector;
  /** A vector with a copy of `values`. */
  make(values: ArrayLike<number> | DoubleArrayList): Vector;
  /** The given vectors, one after the other. */
  make(parts: readonly DoubleMatrix1D[]): Vector;
  make(source: unknown, value?: number): Vector {
    if (isArrayLike(source) && regionIfMatrix(source[0])) return this.joined('make', Array.from(source));
    const region = construct('make', this.family, 1, [source instanceof AbstractList ? source.elements() : source]);
    return (typeof source === 'number' ? contents.constant(region, value) : region).open();
  }

  /** The cells of `a`, then those of `b`. */
  append(a: DoubleMatrix1D, b: DoubleMatrix1D): Vector {
    return this.joined('append', [a, b]);
  }

  /** The cells of `vector`, `times` times over. */
  repeat(vector: DoubleMatrix1D, times: number): Vector {
    const { size } = regionOf('repeat', vector, 1);
    checkCount('repeat', times);
    const result = this.blank('repeat', size * times).open<Vector>();
    for (let first = 0; first < size * times; first += size) result.viewPart(first, size).assign(vector);
    return result;
  }

  /** 1, 2, ..., size. */
  ascending(size: number): Vector {
    return contents.ascending(this.blank('ascending', size)).open();
  }

  /** size - 1, ..., 1, 0. */
  descending(size: number): Vector {
    return contents.descending(this.blank('descending', size)).open();
  }

  /** Uniform numbers in (0, 1). The same integer `seed` gives the same numbers. */
  random(size: number, seed?: number): Vector {
    return contents.random(this.blank('random', size), seed).open();
  }

  /** A vector with `value` in exactly `round(size * nonZeroFraction)` cells, which `seed` (or a constant) picks. */
  sample(size: number, value: number, nonZeroFraction: number, seed?: number): Vector {
    return contents.sampled(this.blank('sample', size), value, nonZeroFraction, seed).open();
  }

  /** A list with a copy of the cells. */
  toList(vector: DoubleMatrix1D): DoubleArrayList {
    return new DoubleArrayList(regionOf('toList', vector, 1).gather() as Float64Array);
  }

  private blank(operation: string, size: number): Region {
    return blank(operation, this.family, [size]);
  }

  private joined(operation: string, parts: unknown[]): Vector {
    const sizes = parts.map((part) => regionOf(operation, part, 1).size);
    const result = this.blank(
      operation,
      sizes.reduce((total, size) => total + size),
    ).open<Vector>();
    let first = 0;
    sizes.forEach((size, k) => {
      result.viewPart(first, size).assign(parts[k] as DoubleMatrix1D);
      first += size;
    });
    return result;
  }
}
