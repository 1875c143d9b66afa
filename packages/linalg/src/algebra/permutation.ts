import { IllegalArgumentError, IndexOutOfBoundsError } from '@colt-ts/kernels';
import { checkIndexes } from '@colt-ts/matrix';

/** Returns a copy of `indexes`, which must hold each of 0 .. size - 1 once. */
export function checkPermutation(operation: string, indexes: unknown, size: number): Int32Array {
  const order = checkIndexes(operation, 'index', indexes, size);
  if (order.length !== size)
    throw new IndexOutOfBoundsError(`${operation}: expected ${size} indexes, but got ${order.length}`);
  const seen = new Uint8Array(size);
  for (const index of order) {
    if (seen[index]++)
      throw new IllegalArgumentError(`${operation}: index ${index} occurs twice, so this is no permutation`);
  }
  return order;
}
