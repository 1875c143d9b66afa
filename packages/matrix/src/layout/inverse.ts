// From the keys of a store back to the positions of a layout. Only sparse storage goes this way.
import { type Axis, KEYS } from './axis.js';
import type { Layout } from './layout.js';

/** For each selection, the indexes that stand for each coordinate, in ascending order. Built when first needed. */
const inverses = /* @__PURE__ */ new WeakMap<Axis, Map<number, number[]>>();

function inverseOf(axis: Axis): Map<number, number[]> {
  const known = inverses.get(axis);
  if (known) return known;
  const inverse = new Map<number, number[]>();
  axis.table?.forEach((coordinate, index) => {
    const indexes = inverse.get(coordinate);
    if (indexes) indexes.push(index);
    else inverse.set(coordinate, [index]);
  });
  inverses.set(axis, inverse);
  return inverse;
}

/** The coordinate of a key along the axis's dimension. */
export function coordinateOf({ pitch, extent }: Axis, key: number): number {
  const above = Math.floor(key / pitch);
  return above - Math.floor(above / extent) * extent;
}

/** The last index that stands for `coordinate`, or -1. */
function lastIndexOf(axis: Axis, coordinate: number): number {
  if (axis.table) return inverseOf(axis).get(coordinate)?.at(-1) ?? -1;
  const index = (coordinate - axis.start) / axis.step;
  return index >= 0 && index < axis.size && Number.isInteger(index) ? index | 0 : -1;
}

/** Visits each coordinate once, even if it is selected several times. */
export function forEachCoordinate(axis: Axis, visit: (coordinate: number) => void): void {
  if (axis.table) for (const coordinate of inverseOf(axis).keys()) visit(coordinate);
  else for (let i = 0; i < axis.size; i++) visit(axis.start + i * axis.step);
}

/** Whether the cells are a box of the store, with an axis, shown or pinned, along each of its dimensions. */
export function isBox({ axes }: Layout): boolean {
  return axes[0].dimension !== KEYS;
}

/** The part of the store's cells that a box shows. */
export function shareOf({ axes, pinned }: Layout): number {
  let share = 1;
  for (const axis of axes) share *= axis.size / axis.extent;
  for (const axis of pinned) share /= axis.extent;
  return share;
}

/** Whether every cell of the store is shown once and in its place, though the axes may be exchanged. */
export function coversStore({ axes, pinned }: Layout): boolean {
  return pinned.length === 0 && axes.every(({ table, size, extent, step }) => !table && size === extent && step === 1);
}

/** Whether keys and positions agree, over the whole store. */
export function isIdentity(layout: Layout): boolean {
  return coversStore(layout) && layout.axes.every((axis, d) => axis.dimension === d);
}

/** Whether some cell is shown more than once. */
export function repeats({ axes }: Layout): boolean {
  return axes.some((axis) => axis.table !== null && inverseOf(axis).size < axis.size);
}

/** The axis, shown or pinned, that runs along a dimension of the store. */
export function axisAlong({ axes, pinned }: Layout, dimension: number): Axis {
  const runsAlong = (axis: Axis): boolean => axis.dimension === dimension;
  return (axes.find(runsAlong) ?? pinned.find(runsAlong)) as Axis;
}

/** The last position that shows the cell with this key, or -1. */
export function lastPositionOf({ axes, pinned }: Layout, key: number): number {
  for (const axis of pinned) if (coordinateOf(axis, key) !== axis.start) return -1;
  let position = 0;
  for (const axis of axes) {
    const index = lastIndexOf(axis, coordinateOf(axis, key));
    if (index < 0) return -1;
    position = position * axis.size + index;
  }
  return position;
}

/** Every position that shows the cell with this key. */
export function positionsOf(layout: Layout, key: number): number[] {
  if (lastPositionOf(layout, key) < 0) return [];
  let positions = [0];
  for (const axis of layout.axes) {
    const coordinate = coordinateOf(axis, key);
    const indexes = inverseOf(axis).get(coordinate) ?? [lastIndexOf(axis, coordinate)];
    positions = positions.flatMap((position) => indexes.map((index) => position * axis.size + index));
  }
  return positions;
}
