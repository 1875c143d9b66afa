// The first rows of a table, from which its layout is guessed.
import { checkHeld, type Lines } from './lines.js';

/** The first rows that show a table's layout: this many, or fewer long ones, down to the least. */
const [SAMPLE_ROWS, SAMPLE_LENGTH, LEAST_ROWS] = [500, 2 ** 21, 4];

/** Gives each row's share of the sample, and counts the rows, which are all held at once, against the limit. */
export function sampleShares(limit: number): (row: Lines & { cells: string[] }) => number {
  let [characters, count] = [0, 0];
  return ({ text, line, cells }) => {
    if (text.length > SAMPLE_LENGTH / SAMPLE_ROWS)
      checkHeld(
        (characters += text.length / 2),
        (count += cells.length / 2),
        Math.max(limit, 32 * SAMPLE_LENGTH),
        line,
      );
    return Math.min(1 / LEAST_ROWS, Math.max(1 / SAMPLE_ROWS, text.length / SAMPLE_LENGTH));
  };
}

/** The commonest value, and of equally common ones the first to get there. */
export function commonest(values: number[]): number {
  const counts = new Map<number, number>();
  let best = values[0];
  for (const value of values) {
    counts.set(value, (counts.get(value) ?? 0) + 1);
    if ((counts.get(value) ?? 0) > (counts.get(best) ?? 0)) best = value;
  }
  return best;
}

/** The first items, until their sizes add up to `budget`, and then all the items with those in front again. */
export function lookAhead<T>(items: Iterator<T>, budget: number, sizeOf: (item: T) => number): [T[], Iterable<T>] {
  const first: T[] = [];
  for (let size = 0; size < budget;) {
    const next = items.next();
    if (next.done) break;
    first.push(next.value);
    size += sizeOf(next.value);
  }
  function* all(): Generator<T> {
    yield* first;
    yield* { [Symbol.iterator]: () => items };
  }
  return [first, all()];
}
