import { IllegalArgumentError } from '@colt-ts/kernels';
import type { Cells, ElementType } from '../elements/element-type.js';
import { regionOfType } from '../regions/arguments.js';
import type { Family } from '../regions/family.js';
import { type Region, regionIfMatrix } from '../regions/region.js';
import { withoutZeros } from '../stores/cell-lists.js';

/** A copy of any matrix of the given rank, in the storage and with the element type of `family`. */
export function convert(family: Family, rank: number, matrix: unknown): Region {
  const given = regionIfMatrix(matrix);
  const source = regionOfType(
    'from',
    matrix,
    given?.family.arithmetic && family.arithmetic ? given.type : family.type,
    rank,
  );
  const target = family.create(source.shape, false);
  if (source.type === family.type) return target.copyFrom(source);
  const { positions, values } = source.isSparse ? source.entries() : { positions: undefined, values: source.gather() };
  const cells = convertCells(values as Float64Array, source.type, family.type);
  if (positions) target.replace(withoutZeros(family.loops, { positions, values: cells }));
  else target.scatter(cells);
  return target;
}

/** Rounds to the precision of floats, but drops no fraction and no imaginary part. */
function convertCells(items: Float64Array, from: ElementType, to: ElementType): Cells {
  const count = items.length / from.width;
  const cells = to.allocate(count, 'from');
  for (let k = 0; k < count; k++) {
    const real = items[k * from.width];
    if (!to.isItem(real) || (from.width > 1 && items[2 * k + 1] !== 0)) {
      const cell = from.format(from.read(items, k), String);
      throw new IllegalArgumentError(
        `from: the cell ${cell} is not ${from.width > 1 && to.isItem(real) ? 'real' : to.cellName}`,
      );
    }
    cells[k * to.width] = real;
  }
  return cells;
}
