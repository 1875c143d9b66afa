import { checkFunction } from '../checks.js';
import type { StencilFunction } from '../functions/types.js';
import { Layout } from '../layout/layout.js';
import { type Region, regionLike } from '../region.js';
import { allocateFor } from '../stores/dense-store.js';

/** Sets each interior cell of `result` to `f` of the cells of `source` that are at most one step away on every axis. */
export function applyStencil(operation: string, source: Region, result: unknown, f: StencilFunction): void {
  const target = regionLike(operation, source, result);
  checkFunction(operation, f);
  const { shape } = source.layout;
  if (shape.some((size) => size < 3)) return;

  const cells = source.store.gather(source.layout);
  const whole = Layout.rowMajor(shape);
  const block = whole.with(whole.axes.map((axis) => axis.slice(0, 3, 1)));
  const offsets = Array.from({ length: block.size }, (_, position) => block.keyAt(position));
  const corners = whole.with(whole.axes.map((axis) => axis.slice(0, axis.size - 2, 1)));
  const width = shape[shape.length - 1] - 2;
  const results = allocateFor(corners);
  const neighbours = offsets.map(() => NaN);
  corners.forEachLine((corner, position) => {
    for (let j = 0; j < width; j++) {
      for (let k = 0; k < offsets.length; k++) neighbours[k] = cells[corner + j + offsets[k]];
      results[position + j] = f(...neighbours);
    }
  });
  const interior = target.layout.with(target.layout.axes.map((axis) => axis.slice(1, axis.size - 2, 1)));
  target.store.scatter(interior, results);
}
