import { checkCallback } from '../functions/arguments.js';
import type { StencilFunction } from '../functions/types.js';
import { Layout } from '../layout/layout.js';
import { regionLike } from '../regions/arguments.js';
import type { Region } from '../regions/region.js';

/** Sets each interior cell of `result` to `f` of the cells of `source` that are at most one step away on every axis. */
export function applyStencil(operation: string, source: Region, result: unknown, f: StencilFunction): void {
  const target = regionLike(operation, source, result);
  checkCallback(operation, f);
  const { shape } = source;
  if (shape.some((size) => size < 3)) return;

  const cells = source.gather() as Float64Array;
  const whole = Layout.rowMajor(shape);
  const block = whole.with(whole.axes.map((axis) => axis.slice(0, 3, 1)));
  const offsets = Array.from(block.keysFrom(0, block.size));
  const corners = whole.with(whole.axes.map((axis) => axis.slice(0, axis.size - 2, 1)));
  const interior = shape.reduce((view, size, d) => view.slice(d, 1, size - 2, 1), target);
  const results = interior.allocate();
  const neighbours = offsets.map(() => NaN);
  for (let position = 0, width = interior.columns; position < results.length; position += width) {
    for (let j = 0, corner = corners.keyAt(position); j < width; j++) {
      for (let k = 0; k < offsets.length; k++) neighbours[k] = cells[corner + j + offsets[k]];
      results[position + j] = f(...neighbours);
    }
  }
  interior.scatter(results);
}
