import { checkNumber, isArrayLike, refuse } from '../checks.js';
import { onlyWhere } from '../functions/combinators.js';
import { binary, compose, pure, unary } from '../functions/traits.js';
import type { DoubleDoubleFunction, DoubleFunction, DoubleProcedure } from '../functions/types.js';
import { type Region, regionIfMatrix, regionLike } from '../region.js';
import { readValues } from './arrays.js';
import { cellsAt, listedPositions, writeCells } from './listed-cells.js';

/** Every form of `assign`. Arguments are counted, so that a misspelt `F.plus` is refused rather than taken for a copy. */
export function assign(target: Region, source: unknown, rest: readonly unknown[]): void {
  const [f, ...lists] = rest;
  const { store, layout } = target;
  if (typeof source === 'function') {
    const first = unary('assign', source as DoubleFunction & DoubleProcedure);
    store.map(layout, rest.length === 0 ? first : where(first, f));
  } else if (rest.length > 0) {
    const other = regionLike('assign', target, source);
    const g = binary('assign', f as DoubleDoubleFunction);
    if (lists.every((list) => list == null)) store.combine(layout, other, g);
    else combineListed(target, other, g, listedPositions('assign', layout, lists));
  } else if (typeof source === 'number') {
    store.fill(layout, source);
  } else if (regionIfMatrix(source)) {
    target.copyFrom(regionLike('assign', target, source));
  } else if (isArrayLike(source)) {
    store.scatter(layout, readValues('assign', layout, source));
  } else {
    refuse('assign', 'a number, an array, a function or a matrix', source);
  }
}

/** The function that leaves a cell alone unless it meets `condition`. */
function where(condition: DoubleProcedure, replacement: unknown): DoubleFunction {
  if (typeof replacement !== 'function') checkNumber('assign', replacement);
  const f = typeof replacement === 'number' ? pure(() => replacement) : unary('assign', replacement as DoubleFunction);
  return compose(onlyWhere, condition, f);
}

function combineListed(target: Region, other: Region, f: DoubleDoubleFunction, positions: Float64Array): void {
  const others = cellsAt(other, positions);
  if (target.layout.axes.length === 1) {
    // For vectors Colt's list names the non-zeros of the other operand, so the cells not listed meet a zero.
    const listed = other.like('assign', other.layout.shape, true);
    writeCells(listed, positions, others);
    target.store.combine(target.layout, listed, f);
  } else {
    writeCells(
      target,
      positions,
      cellsAt(target, positions).map((value, k) => f(value, others[k])),
    );
  }
}

/** Exchanges the cells of two regions of one shape. */
export function swap(a: Region, b: Region): void {
  const [oldA, oldB] = [a.copy(true), b.copy(true)];
  a.copyFrom(oldB);
  try {
    b.copyFrom(oldA);
  } catch (refusal) {
    a.copyFrom(oldA);
    throw refusal;
  }
}

/** Shifts negative cells up to 0 if there are any, then scales to a sum of 1. */
export function normalize({ store, layout }: Region): void {
  const { size } = layout;
  if (size === 0) return;
  const lowest = store.fold(
    layout,
    pure((a, b) => Math.min(a, b)),
    pure((a) => Math.min(a, 0)),
  );
  const total = store.fold(
    layout,
    pure((a, b) => a + b),
    pure((a) => a - lowest),
  );
  store.map(
    layout,
    pure((a) => (total === 0 ? 1 / size : (a - lowest) / total)),
  );
}
