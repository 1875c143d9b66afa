import type { Compressed } from '../basics/compressed.js';

/** A division of nodes into groups. */
export interface Aggregates {
  readonly count: number;
  /** The group of each node, or -1 if no strong links lead from it to one. */
  readonly groupOf: Int32Array;
}

/**
 * Groups the nodes of a symmetric graph along its strong links (Vaněk, Mandel and Brezina, 1996). A node whose strong
 * neighbours are all free founds a group with them. Each other node joins the group to which its strongest link leads.
 * Only positive values are links, and the diagonal is not positive.
 *
 * @param share - A link is strong if it has this share of the strongest at both its ends.
 * @param alone - Nodes that get groups of their own, which are the last ones.
 */
export function aggregate(
  { columns: n, starts, indexes, values }: Compressed,
  share: number,
  alone: Iterable<number> = [],
): Aggregates {
  const thresholds = new Float64Array(n);
  for (let i = 0; i < n; i++) {
    let strongest = 0;
    for (let p = starts[i], end = starts[i + 1]; p < end; p++) if (values[p] > strongest) strongest = values[p];
    thresholds[i] = share * strongest;
  }
  for (const i of alone) thresholds[i] = Infinity;
  const isStrong = (i: number, p: number): boolean => values[p] > thresholds[i] && values[p] > thresholds[indexes[p]];

  const founded = new Int32Array(n).fill(-1);
  let count = 0;
  for (let i = 0; i < n; i++) {
    if (founded[i] >= 0) continue;
    const end = starts[i + 1];
    let p = starts[i];
    let hasLink = false;
    for (; p < end; p++) {
      if (!isStrong(i, p)) continue;
      if (founded[indexes[p]] >= 0) break;
      hasLink = true;
    }
    if (p < end || !hasLink) continue;
    for (p = starts[i]; p < end; p++) if (isStrong(i, p)) founded[indexes[p]] = count;
    founded[i] = count++;
  }

  const groupOf = founded.slice();
  for (const groups of [founded, groupOf]) {
    for (let i = 0; i < n; i++) {
      if (groupOf[i] >= 0) continue;
      for (let p = starts[i], strongest = thresholds[i]; p < starts[i + 1]; p++) {
        if (values[p] <= strongest || groups[indexes[p]] < 0) continue;
        strongest = values[p];
        groupOf[i] = groups[indexes[p]];
      }
    }
  }
  for (const i of alone) groupOf[i] = count++;
  return { count, groupOf };
}
