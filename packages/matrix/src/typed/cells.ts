import { describeBytes, IllegalArgumentError, MAX_CELLS } from '@colt-ts/kernels';
import type { StridedRegion } from '../regions/strided-region.js';

/** `make(count)`, or a refusal with the bytes that `purpose` would need. */
export function allocateWith<Array>(
  make: (count: number) => Array,
  bytesPerCell: number,
  limit = MAX_CELLS,
): (count: number, purpose: string) => Array {
  return (count, purpose) => {
    try {
      if (count <= limit) return make(count);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
    }
    throw new IllegalArgumentError(
      `${purpose}: cannot allocate ${count} cells, which need ${describeBytes(bytesPerCell * count)}`,
    );
  };
}

/** For the element types that have no value to stand for "none". */
export function refuseEmptyAggregate(): never {
  throw new IllegalArgumentError('aggregate: there is no cell to fold');
}

/** Where a cell lies in the array. Only doubles share slabs, so for the other types that is its key. */
export function slotOf({ offset, rowStride, columnStride }: StridedRegion, row: number, column: number): number {
  return offset + row * rowStride + column * columnStride;
}
