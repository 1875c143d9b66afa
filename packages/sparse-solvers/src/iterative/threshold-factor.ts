import type { Compressed } from '../basics/compressed.js';
import { ColumnBuilder } from '../basics/column-builder.js';
import { norm } from '../basics/vectors.js';
import { type IncompleteFactors, MIN_PIVOT_SHARE } from './incomplete-factors.js';

/**
 * ILUT (Saad, 1994) of the matrix whose rows are the columns of the first argument, with a full diagonal, which is first
 * multiplied by `growth`. A row drops the entries below `dropTolerance` times its length in A. It then drops the
 * smallest until the rows so far hold at most `fill` times their entries in A. Undefined after a breakdown.
 */
export function factorWithThreshold(
  { columns: n, starts, indexes, values }: Compressed,
  growth: number,
  dropTolerance: number,
  fill: number,
): IncompleteFactors | undefined {
  const [lower, upper] = [0, 1].map(() => new ColumnBuilder(n, values.length));
  const [pivots, row, cells] = [n, n, n].map((length) => new Float64Array(length));
  const [kept, later, seenIn] = [n, n, n].map((length) => new Int32Array(length).fill(-1));
  const earlier = new Heap(n);
  let [i, laterCount] = [0, 0];
  const enter = (j: number): void => {
    seenIn[j] = i;
    row[j] = 0;
    if (j < i) earlier.push(j);
    else if (j > i) later[laterCount++] = j;
  };
  for (; i < n; i++, laterCount = 0) {
    for (let p = starts[i]; p < starts[i + 1]; p++) {
      enter(indexes[p]);
      row[indexes[p]] = values[p];
    }
    const original = Math.abs((row[i] *= growth));
    const threshold = dropTolerance * norm(values.subarray(starts[i], starts[i + 1]));
    const U = upper.finish(n);
    let count = 0;
    while (earlier.size > 0) {
      const k = earlier.pop();
      const factor = row[k];
      if (Math.abs(factor) <= threshold) continue;
      kept[count++] = k;
      for (let p = U.starts[k], end = U.starts[k + 1]; p < end; p++) {
        const j = U.indexes[p];
        if (seenIn[j] !== i) enter(j);
        row[j] -= factor * U.values[p];
      }
    }
    pivots[i] = row[i];
    if (!(Math.abs(row[i]) > MIN_PIVOT_SHARE * original)) return undefined;
    for (let k = 0; k < laterCount; k++) if (!(Math.abs(row[later[k]]) <= threshold)) kept[count++] = later[k];

    const room = Math.floor(fill * starts[i + 1]) - (lower.entries + upper.entries + i + 1);
    if (count > room) count = keepLargest(kept, count, room, row, cells);
    let split = 0;
    for (let k = 0; k < count; k++) {
      if (kept[k] < i) split++;
      cells[k] = row[kept[k]] / pivots[Math.min(i, kept[k])];
      if (!Number.isFinite(cells[k])) return undefined;
    }
    lower.append(kept, 0, split, cells, 0, 1);
    upper.append(kept, split, count, cells, 0, 1);
  }
  return { lower: lower.finish(n), pivots, upper: upper.finish(n) };
}

/** Shortens the list to at most `room` of its largest cells in `row`, in their order, and returns its length. */
function keepLargest(list: Int32Array, count: number, room: number, row: Float64Array, work: Float64Array): number {
  for (let k = 0; k < count; k++) work[k] = Math.abs(row[list[k]]);
  const largestDropped = work.subarray(0, count).sort()[count - room - 1];
  let ties = room;
  for (let k = count - room; k < count; k++) if (work[k] > largestDropped) ties--;
  let length = 0;
  for (let k = 0; k < count; k++) {
    const size = Math.abs(row[list[k]]);
    if (size > largestDropped || (size === largestDropped && ties-- > 0)) list[length++] = list[k];
  }
  return length;
}

/** A binary heap that gives up its least number first. */
class Heap {
  size = 0;
  private readonly items: Int32Array;

  constructor(capacity: number) {
    this.items = new Int32Array(capacity);
  }

  push(item: number): void {
    const { items } = this;
    let at = this.size++;
    for (; at > 0 && items[(at - 1) >> 1] > item; at = (at - 1) >> 1) items[at] = items[(at - 1) >> 1];
    items[at] = item;
  }

  pop(): number {
    const { items } = this;
    const least = items[0];
    const last = items[--this.size];
    let at = 0;
    for (let child = 1; child < this.size; at = child, child = 2 * at + 1) {
      if (child + 1 < this.size && items[child + 1] < items[child]) child++;
      if (items[child] >= last) break;
      items[at] = items[child];
    }
    items[at] = last;
    return least;
  }
}
