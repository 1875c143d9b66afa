import type { Block } from '@colt-ts/kernels';
import { trapezoid } from '../analysis/fronts.js';
import { withRoom } from '../basics/vectors.js';
import { type FrontalTriangle, frontalTriangle, packLower } from './frontal-triangle.js';

/** Collects a triangle of order n whose fronts are not known in advance. */
export class TriangleBuilder {
  private readonly pivotStarts: Int32Array;
  private readonly borderStarts: Int32Array;
  private borders: Int32Array;
  private values: Float64Array;
  private count = 0;
  /** The number of entries so far. */
  entries = 0;

  constructor(n: number, expectedBorders: number, expectedEntries: number) {
    this.pivotStarts = new Int32Array(n + 1);
    this.borderStarts = new Int32Array(n + 1);
    this.borders = new Int32Array(expectedBorders);
    this.values = new Float64Array(expectedEntries);
  }

  /** Appends the first columns of F, whose rows have these names. */
  append(F: Block, pivots: number, names: Int32Array): void {
    let end = this.borderStarts[this.count];
    const borders = (this.borders = withRoom(this.borders, end + F.rows - pivots));
    for (let i = pivots; i < F.rows; i++) borders[end++] = names[i];
    this.values = withRoom(this.values, this.entries + trapezoid(pivots, F.rows - pivots));
    this.entries = packLower(F, 0, pivots, this.values, this.entries);
    this.pivotStarts[this.count + 1] = this.pivotStarts[this.count] + pivots;
    this.borderStarts[++this.count] = end;
  }

  /** The entries so far. */
  get cells(): Float64Array {
    return this.values.subarray(0, this.entries);
  }

  /** The triangle, with each name replaced by its `position`. */
  finish(position: Int32Array): FrontalTriangle {
    const { count } = this;
    const borders = this.borders.subarray(0, this.borderStarts[count]);
    for (let p = 0; p < borders.length; p++) borders[p] = position[borders[p]];
    const [pivotStarts, borderStarts] = [this.pivotStarts, this.borderStarts].map((list) =>
      list.subarray(0, count + 1),
    );
    return frontalTriangle({ pivotStarts, borderStarts, borders }, this.cells);
  }
}
