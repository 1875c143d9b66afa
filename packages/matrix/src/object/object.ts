import { IllegalArgumentError, UnsupportedOperationError } from '@colt-ts/kernels';
import { describe } from '../basics/checks.js';
import { sortedIndexes } from '../basics/order.js';
import type { ElementType } from '../elements/element-type.js';
import { allocateWith, refuseEmptyAggregate } from '../typed/cells.js';

/** The engine aborts, rather than throws, on an array that is much longer. */
const MAX_OBJECTS = 2 ** 26;

/** The `tolerance` that compares cells by identity, and not with their `equals`. */
export const BY_IDENTITY = -1;

type WithMethod<Name extends string> = Partial<Record<Name, (other: unknown) => unknown>> | null;

/** Any values. An empty cell is null, and undefined is stored as that. */
export const OBJECT: ElementType<unknown, unknown[]> = {
  name: 'object',
  prefix: 'Object',
  foreignDomains: 0,
  cellName: 'any value',
  itemName: 'any value',
  zero: null,
  one: true,
  width: 1,
  tolerance: 0,
  allocate: /* @__PURE__ */ allocateWith((count) => new Array<unknown>(count).fill(null), 8, MAX_OBJECTS),
  read: (cells, slot) => cells[slot] ?? null,
  write: (cells, slot, value) => void (cells[slot] = value ?? null),
  cast: (value) => value ?? null,
  isZero: (value) => value === null,
  isItem: () => true,
  isCell: () => true,
  isSame: (a, b) => Object.is(a, b),
  isClose(a, b, tolerance) {
    if (a === b || Object.is(a, b)) return true;
    const cell = a as WithMethod<'equals'>;
    return tolerance !== BY_IDENTITY && b !== null && typeof cell?.equals === 'function' && Boolean(cell.equals(b));
  },
  emptyAggregate: refuseEmptyAggregate,
  sum() {
    throw new UnsupportedOperationError('zSum: a matrix of object cells does not have it');
  },
  order: (cells) => sortedIndexes(cells.length, (i, j) => compare(cells[i], cells[j])),
  encode: (item) => item,
  format: (value) => (value === null || typeof (value as object).toString === 'function' ? String(value) : '[object]'),
};

/** By `compareTo` if the cells have it, and otherwise by `<`. NaN and then null come last. */
function compare(a: unknown, b: unknown): number {
  const lateness = (cell: unknown): number => (cell === null ? 2 : Number(cell !== cell));
  if (lateness(a) + lateness(b) > 0) return lateness(a) - lateness(b);
  const cell = a as WithMethod<'compareTo'>;
  if (typeof cell?.compareTo === 'function') return Number(cell.compareTo(b));
  const [x, y] = [a, b].map((value) => (value as object).valueOf?.() as number);
  if (typeof x === typeof y && /string|number|bigint|boolean/.test(typeof x)) return x < y ? -1 : Number(x > y);
  throw new IllegalArgumentError(
    `viewSorted: ${describe(a)} and ${describe(b)} have no order; give them a compareTo method`,
  );
}
