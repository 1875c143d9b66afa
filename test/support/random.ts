/** A seeded generator of numbers in [0, 1): a Weyl sequence through the MurmurHash3 finalizer. */
export function seeded(seed: number): () => number {
  let state = Math.imul(seed, 0x2c1b3c6d);
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let z = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    z = Math.imul(z ^ (z >>> 13), 0xc2b2ae35);
    return ((z ^ (z >>> 16)) >>> 0) / 2 ** 32;
  };
}

/** Rows of seeded numbers in [-1, 1). */
export function randomRows(rows: number, columns: number, seed: number): number[][] {
  const next = seeded(seed);
  return Array.from({ length: rows }, () => Array.from({ length: columns }, () => 2 * next() - 1));
}
