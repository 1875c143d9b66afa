/** Where a recursive algorithm halves n > 4: at a multiple of the microkernel's tile. */
export function splitPoint(n: number): number {
  return ((n + 7) >> 3) << 2;
}
