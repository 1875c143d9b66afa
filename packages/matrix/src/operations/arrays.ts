import { IllegalArgumentError } from '@colt-ts/kernels';
import { describe, isArrayLike, refuse } from '../checks.js';
import type { Layout } from '../layout/layout.js';
import { allocateFor } from '../stores/dense-store.js';
import type { DenseStore } from '../stores/dense-store.js';
import type { Operand } from '../stores/store.js';

/** The shape that the first element at each depth of nested arrays gives. */
export function shapeOfNested(operation: string, values: unknown, rank: number): number[] {
  const shape = [];
  for (let level = values; shape.length < rank;) {
    if (!isArrayLike(level))
      refuse(operation, `an array of ${'arrays of '.repeat(rank - 1 - shape.length)}numbers`, level);
    shape.push(level.length);
    level = level.length > 0 ? level[0] : [];
  }
  return shape;
}

/** Checks nested arrays against `shape` and copies them into `cells`, in row-major order. */
export function readNested(operation: string, values: unknown, shape: number[], cells: Float64Array): Float64Array {
  const path: number[] = [];
  let position = 0;
  const fail = (expected: string, got: unknown): never => {
    const place = `values${path.map((index) => `[${index}]`).join('')}`;
    throw new IllegalArgumentError(
      `${operation}: for ${shape.join(' x ')} cells, ${place} must be ${expected}, but is ${describe(got)}`,
    );
  };
  const read = (level: unknown): void => {
    const length = shape[path.length];
    if (!isArrayLike(level) || level.length !== length) return fail(`an array of length ${length}`, level);
    const isLast = path.length === shape.length - 1;
    for (let i = 0; i < length; i++) {
      const item = level[i];
      if (isLast && typeof item === 'number') {
        cells[position++] = item;
        continue;
      }
      path.push(i);
      if (isLast) fail('a number', item);
      read(item);
      path.pop();
    }
  };
  read(values);
  return cells;
}

/** The cells for `layout` from nested arrays, or from one flat array in row-major order. */
export function readValues(operation: string, layout: Layout, values: ArrayLike<unknown>): Float64Array {
  const isFlat = values.length === 0 ? layout.size === 0 : typeof values[0] === 'number';
  return readNested(operation, values, isFlat ? [layout.size] : layout.shape, allocateFor(layout));
}

/** The cells as plain arrays, nested as deep as the rank. */
export function toNested({ store, layout }: Operand): unknown[] {
  const cells = store.isSparse || layout.isView ? store.gather(layout) : (store as DenseStore).cells;
  const { shape } = layout;
  let position = 0;
  const build = (depth: number): unknown[] => {
    const length = shape[depth];
    if (depth < shape.length - 1) return Array.from({ length }, () => build(depth + 1));
    position += length;
    return readLine(cells, position - length, length);
  };
  return build(0);
}

/** A function of its own, so that the engine keeps these arrays unboxed. */
function readLine(cells: Float64Array, first: number, length: number): number[] {
  const line = new Array<number>(length);
  for (let i = 0; i < length; i++) line[i] = cells[first + i];
  return line;
}
