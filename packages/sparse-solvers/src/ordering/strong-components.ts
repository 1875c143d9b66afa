import type { Pattern } from '../basics/compressed.js';

const OPEN = -1;

/**
 * The block of each index in the finest block upper triangular form of a square pattern: an entry (i, j) has
 * `block[i] <= block[j]`. The blocks are the strongly connected components of its graph (Tarjan, 1972).
 */
export function strongComponents({ columns: n, starts, indexes }: Pattern): Int32Array {
  const block = new Int32Array(n).fill(OPEN);
  /** The visited vertices that have no block yet. */
  const open: number[] = [];
  /** The place of each in that list, counted from 1, and the lowest place that it is known to reach. */
  const place = new Int32Array(n);
  const lowest = new Int32Array(n);
  const nextEntry = starts.slice();
  // The search keeps its own stack, since a path may be as long as the matrix.
  const path: number[] = [];
  const visit = (v: number): void => {
    place[v] = lowest[v] = open.push(v);
    path.push(v);
  };

  for (let root = 0, blocks = 0; root < n; root++) {
    if (place[root] === 0) visit(root);
    while (path.length > 0) {
      const v = path[path.length - 1];
      if (nextEntry[v] === starts[v + 1]) {
        path.pop();
        if (lowest[v] < place[v]) continue;
        while (open.length >= place[v]) block[open.pop() as number] = blocks;
        blocks++;
      } else if (place[indexes[nextEntry[v]]] === 0) {
        visit(indexes[nextEntry[v]]);
      } else {
        const w = indexes[nextEntry[v]++];
        if (block[w] === OPEN) lowest[v] = Math.min(lowest[v], lowest[w]);
      }
    }
  }
  return block;
}
